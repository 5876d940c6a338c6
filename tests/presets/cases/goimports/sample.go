package sample

import "os"

func Show() {
  fmt.Println("é😀😀")
}
