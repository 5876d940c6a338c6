defmodule Sample do
  def greet( name ) do
    say "é😀😀"<>name
  end
end
