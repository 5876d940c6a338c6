import java.util.List;

class Sample {
	String text = "é😀😀"; List raw;
  int size = 1 / 0;
  Missing other;
}
