<?php

function greet()
{
	echo 'é😀😀'; $unused = 1;
}
