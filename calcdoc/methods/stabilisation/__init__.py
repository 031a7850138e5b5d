"""Ways of holding a slope: piles, columns, roots and strips."""
