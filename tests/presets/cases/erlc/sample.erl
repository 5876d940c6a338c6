-module(sample).
-export([greet/0]).
greet() ->
	{"é😀😀", fun(Unused) -> missing() end}.
idle() -> 1.
