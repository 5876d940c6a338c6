<?xml version="1.0"?>
<root>
	<item>é😀😀 &missing; text</item>
	<a>é😀😀 aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa <x:y/></b>
</root>
