<?php

	echo 'é😀😀' 42;
