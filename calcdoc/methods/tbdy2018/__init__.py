"""TBDY 2018, the Turkish Building Earthquake Code."""
