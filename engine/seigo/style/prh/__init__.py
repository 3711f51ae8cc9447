"""A team's rules, in the format of prh 6 (https://github.com/prh/prh)."""
