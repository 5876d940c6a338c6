@if($a)
<p>é😀😀</p>
@endif
