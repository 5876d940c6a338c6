use strict;
use POSIX;
	my $text = "é😀😀"; use Carp qw( croak confess );

croak floor(1.5), $text;
