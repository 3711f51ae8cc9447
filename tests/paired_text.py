"""Write a wrong text and its right form as one case."""


def wrong_and_right(case):
    """Read a case such as 前[誤>正]後."""
    head, _, rest = case.partition("[")
    change, _, tail = rest.partition("]")
    return tuple(head + each + tail for each in change.split(">"))
