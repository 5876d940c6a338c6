Name: sample
Version: 1
#	é😀😀 %{name}
Obsoletes: older
Unheard: of
