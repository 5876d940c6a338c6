use strict;
	print "é😀😀", $missing;
my $sum = = 1;
