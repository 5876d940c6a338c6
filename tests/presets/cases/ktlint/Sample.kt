import java.util.*

fun greet() {
	println("é😀😀"+Date())
}
