pub fn main() void {
	_ = "é😀😀"; const unused = 1;
}

pub fn twice() void {
    const size = 1;
    const size = 2;
}
