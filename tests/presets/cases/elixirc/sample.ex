defmodule Sample do
  def greet do
	{"é😀😀", fn unused -> Missing.call() end}
  end

  defp idle, do: 1
end
