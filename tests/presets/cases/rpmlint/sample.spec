Name:	sample
Version:	1
Release:	1
Summary:	A sample
License:	MIT
#	é😀😀 %{name}
%description
A sample.
%prep
%build
%install
touch /usr/lib/sample
