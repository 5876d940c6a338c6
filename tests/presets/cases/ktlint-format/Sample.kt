import java.util.*

fun greet( ){
println("é😀😀 100%"+Date())
}
