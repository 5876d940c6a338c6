"""A sample."""


def first(mark="	é😀😀"):
    return mark


def second():
    """Do nothing"""
