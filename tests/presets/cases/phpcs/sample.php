<?php

function greet()
{
	echo 'é😀😀', TRUE;
}
