"""Reinforced concrete to TS 500:2000, for any member that works as a strip one metre wide."""
