<?php

if(TRUE){echo 'é😀😀';}
