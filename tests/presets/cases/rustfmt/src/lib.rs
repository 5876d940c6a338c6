use a::{b10,b9};
pub async fn show( ){
println!( "é😀😀" );}
