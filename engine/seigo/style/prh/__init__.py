"""A team's rules, in the format of prh 5 (https://github.com/prh/prh)."""
