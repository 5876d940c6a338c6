def greet(name: str = "	é😀😀") -> int:
    """Greet someone.

    Args:
        other (str): Who.
    """
    return len(name)
