package sample
func Show( ) {
println( "é😀😀" )
}
