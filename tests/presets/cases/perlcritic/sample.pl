use strict;
use warnings;
	print 'é😀😀'; eval "1";
	print 'é😀😀'; open FILE, 'name';
