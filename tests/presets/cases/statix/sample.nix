{ name, on }:
{
	text = "é😀😀"; off = on == false;
  name = name;
}
