;; Dot products, two doubles at a time: the inner loops of an iteration of Newton-Krylov.
;; Places, steps and counts are in doubles.
(module
  (import "room" "memory" (memory 0))

  (func $dot (param $a i32) (param $b i32) (param $count i32) (result f64)
    (local $first v128) (local $second v128) (local $total f64)
    (local.set $a (i32.shl (local.get $a) (i32.const 3)))
    (local.set $b (i32.shl (local.get $b) (i32.const 3)))
    (block $fewer
      (loop $fours
        (br_if $fewer (i32.lt_s (local.get $count) (i32.const 4)))
        (local.set $first
          (f64x2.add (local.get $first) (f64x2.mul (v128.load (local.get $a)) (v128.load (local.get $b)))))
        (local.set $second
          (f64x2.add (local.get $second) (f64x2.mul (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))
        (local.set $a (i32.add (local.get $a) (i32.const 32)))
        (local.set $b (i32.add (local.get $b) (i32.const 32)))
        (local.set $count (i32.sub (local.get $count) (i32.const 4)))
        (br $fours)))
    (local.set $first (f64x2.add (local.get $first) (local.get $second)))
    (local.set $total (f64.add (f64x2.extract_lane 0 (local.get $first)) (f64x2.extract_lane 1 (local.get $first))))
    (block $none
      (loop $rest
        (br_if $none (i32.le_s (local.get $count) (i32.const 0)))
        (local.set $total (f64.add (local.get $total) (f64.mul (f64.load (local.get $a)) (f64.load (local.get $b)))))
        (local.set $a (i32.add (local.get $a) (i32.const 8)))
        (local.set $b (i32.add (local.get $b) (i32.const 8)))
        (local.set $count (i32.sub (local.get $count) (i32.const 1)))
        (br $rest)))
    (local.get $total))

  ;; out[i · aStep + j · bStep] = (row i of a) · (row j of b). Each has at least one row, of `depth` numbers.
  (func (export "products")
    (param $out i32) (param $aStep i32) (param $bStep i32)
    (param $a i32) (param $aRows i32) (param $b i32) (param $bRows i32) (param $depth i32)
    (local $to i32) (local $row i32) (local $left i32)
    (loop $rowsOfA
      (local.set $to (local.get $out))
      (local.set $row (local.get $b))
      (local.set $left (local.get $bRows))
      (loop $rowsOfB
        (f64.store (i32.shl (local.get $to) (i32.const 3)) (call $dot (local.get $a) (local.get $row) (local.get $depth)))
        (local.set $to (i32.add (local.get $to) (local.get $bStep)))
        (local.set $row (i32.add (local.get $row) (local.get $depth)))
        (br_if $rowsOfB (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
      (local.set $out (i32.add (local.get $out) (local.get $aStep)))
      (local.set $a (i32.add (local.get $a) (local.get $depth)))
      (br_if $rowsOfA (local.tee $aRows (i32.sub (local.get $aRows) (i32.const 1))))))

  ;; x[i] − Σ row[j] · x[j], for j in [from, to).
  (func $reduced (param $row i32) (param $x i32) (param $i i32) (param $from i32) (param $to i32) (result f64)
    (f64.sub
      (f64.load (i32.shl (i32.add (local.get $x) (local.get $i)) (i32.const 3)))
      (call $dot
        (i32.add (local.get $row) (local.get $from))
        (i32.add (local.get $x) (local.get $from))
        (i32.sub (local.get $to) (local.get $from)))))

  ;; x = U⁻¹ L⁻¹ x, where L has a unit diagonal and shares a square with U. The size is at least 1.
  (func (export "substitute") (param $row i32) (param $x i32) (param $size i32)
    (local $i i32)
    (loop $forwards
      (f64.store
        (i32.shl (i32.add (local.get $x) (local.get $i)) (i32.const 3))
        (call $reduced (local.get $row) (local.get $x) (local.get $i) (i32.const 0) (local.get $i)))
      (local.set $row (i32.add (local.get $row) (local.get $size)))
      (br_if $forwards (i32.lt_s (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $size))))
    (loop $backwards
      (local.set $row (i32.sub (local.get $row) (local.get $size)))
      (local.set $i (i32.sub (local.get $i) (i32.const 1)))
      (f64.store
        (i32.shl (i32.add (local.get $x) (local.get $i)) (i32.const 3))
        (f64.div
          (call $reduced
            (local.get $row) (local.get $x) (local.get $i) (i32.add (local.get $i) (i32.const 1)) (local.get $size))
          (f64.load (i32.shl (i32.add (local.get $row) (local.get $i)) (i32.const 3)))))
      (br_if $backwards (local.get $i)))))
