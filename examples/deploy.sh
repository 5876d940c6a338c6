#!/bin/sh
# With shellcheck installed, this has a finding and a fix.
cp -r build/. $1
