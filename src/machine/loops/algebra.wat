;; Four methods of algebra.ts, two doubles at a time and with the same rounding. The build adds them to its module.
;; $pack and $tile take addresses in bytes.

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

(func $fourDots (param $out i32) (param $step i32) (param $a i32) (param $b i32) (param $stride i32) (param $count i32)
  (local $end i32) (local $row0 i32) (local $row1 i32) (local $row2 i32) (local $row3 i32)
  (local $left v128) (local $sum0 v128) (local $sum1 v128) (local $sum2 v128) (local $sum3 v128)
  ;; Each row is kept as its distance from a, so that only a moves.
  (local.set $stride (i32.shl (local.get $stride) (i32.const 3)))
  (local.set $row0 (i32.shl (i32.sub (local.get $b) (local.get $a)) (i32.const 3)))
  (local.set $row1 (i32.add (local.get $row0) (local.get $stride)))
  (local.set $row2 (i32.add (local.get $row1) (local.get $stride)))
  (local.set $row3 (i32.add (local.get $row2) (local.get $stride)))
  (local.set $a (i32.shl (local.get $a) (i32.const 3)))
  (local.set $end (i32.add (local.get $a) (i32.shl (i32.shr_u (local.get $count) (i32.const 1)) (i32.const 4))))
  (if (i32.ne (local.get $a) (local.get $end))
    (then
      (loop $twos
        (local.set $left (v128.load (local.get $a)))
        (local.set $sum0 (f64x2.add (local.get $sum0)
          (f64x2.mul (local.get $left) (v128.load (i32.add (local.get $a) (local.get $row0))))))
        (local.set $sum1 (f64x2.add (local.get $sum1)
          (f64x2.mul (local.get $left) (v128.load (i32.add (local.get $a) (local.get $row1))))))
        (local.set $sum2 (f64x2.add (local.get $sum2)
          (f64x2.mul (local.get $left) (v128.load (i32.add (local.get $a) (local.get $row2))))))
        (local.set $sum3 (f64x2.add (local.get $sum3)
          (f64x2.mul (local.get $left) (v128.load (i32.add (local.get $a) (local.get $row3))))))
        (br_if $twos (i32.ne (local.tee $a (i32.add (local.get $a) (i32.const 16))) (local.get $end))))))
  (if (i32.and (local.get $count) (i32.const 1))
    (then
      (local.set $left (v128.load64_zero (local.get $a)))
      (local.set $sum0 (f64x2.add (local.get $sum0)
        (f64x2.mul (local.get $left) (v128.load64_zero (i32.add (local.get $a) (local.get $row0))))))
      (local.set $sum1 (f64x2.add (local.get $sum1)
        (f64x2.mul (local.get $left) (v128.load64_zero (i32.add (local.get $a) (local.get $row1))))))
      (local.set $sum2 (f64x2.add (local.get $sum2)
        (f64x2.mul (local.get $left) (v128.load64_zero (i32.add (local.get $a) (local.get $row2))))))
      (local.set $sum3 (f64x2.add (local.get $sum3)
        (f64x2.mul (local.get $left) (v128.load64_zero (i32.add (local.get $a) (local.get $row3))))))))
  (local.set $out (i32.shl (local.get $out) (i32.const 3)))
  (local.set $step (i32.shl (local.get $step) (i32.const 3)))
  (f64.store (local.get $out)
    (f64.add (f64x2.extract_lane 0 (local.get $sum0)) (f64x2.extract_lane 1 (local.get $sum0))))
  (f64.store (local.tee $out (i32.add (local.get $out) (local.get $step)))
    (f64.add (f64x2.extract_lane 0 (local.get $sum1)) (f64x2.extract_lane 1 (local.get $sum1))))
  (f64.store (local.tee $out (i32.add (local.get $out) (local.get $step)))
    (f64.add (f64x2.extract_lane 0 (local.get $sum2)) (f64x2.extract_lane 1 (local.get $sum2))))
  (f64.store (local.tee $out (i32.add (local.get $out) (local.get $step)))
    (f64.add (f64x2.extract_lane 0 (local.get $sum3)) (f64x2.extract_lane 1 (local.get $sum3)))))

(func $addMultiple (param $y i32) (param $factor f64) (param $x i32) (param $count i32)
  (local $both v128)
  (local.set $y (i32.shl (local.get $y) (i32.const 3)))
  (local.set $x (i32.shl (local.get $x) (i32.const 3)))
  (local.set $both (f64x2.splat (local.get $factor)))
  (block $fewer
    (loop $twos
      (br_if $fewer (i32.lt_s (local.get $count) (i32.const 2)))
      (v128.store (local.get $y)
        (f64x2.add (v128.load (local.get $y)) (f64x2.mul (local.get $both) (v128.load (local.get $x)))))
      (local.set $y (i32.add (local.get $y) (i32.const 16)))
      (local.set $x (i32.add (local.get $x) (i32.const 16)))
      (local.set $count (i32.sub (local.get $count) (i32.const 2)))
      (br $twos)))
  (if (i32.eq (local.get $count) (i32.const 1))
    (then
      (f64.store (local.get $y)
        (f64.add (f64.load (local.get $y)) (f64.mul (local.get $factor) (f64.load (local.get $x))))))))

;; Copies four columns of B to the start of memory, where they stay in the first-level cache.
(func $pack (param $b i32) (param $end i32) (param $stride i32)
  (local $to i32)
  (loop $rows
    (v128.store (local.get $to) (v128.load (local.get $b)))
    (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $b)))
    (local.set $b (i32.add (local.get $b) (local.get $stride)))
    (br_if $rows (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 32))) (local.get $end)))))

;; One 4 × 4 tile of C, held in eight registers while it runs along four rows of A.
(func $tile (param $c i32) (param $a0 i32) (param $end i32) (param $stride i32)
  (local $a1 i32) (local $a2 i32) (local $a3 i32) (local $b i32)
  (local $factor v128) (local $left v128) (local $right v128)
  (local $left0 v128) (local $right0 v128) (local $left1 v128) (local $right1 v128)
  (local $left2 v128) (local $right2 v128) (local $left3 v128) (local $right3 v128)
  (local.set $a1 (i32.add (local.get $a0) (local.get $stride)))
  (local.set $a2 (i32.add (local.get $a1) (local.get $stride)))
  (local.set $a3 (i32.add (local.get $a2) (local.get $stride)))
  (loop $depth
    (local.set $left (v128.load (local.get $b)))
    (local.set $right (v128.load offset=16 (local.get $b)))

    (local.set $factor (v128.load64_splat (local.get $a0)))
    (local.set $left0 (f64x2.add (local.get $left0) (f64x2.mul (local.get $factor) (local.get $left))))
    (local.set $right0 (f64x2.add (local.get $right0) (f64x2.mul (local.get $factor) (local.get $right))))
    (local.set $a0 (i32.add (local.get $a0) (i32.const 8)))

    (local.set $factor (v128.load64_splat (local.get $a1)))
    (local.set $left1 (f64x2.add (local.get $left1) (f64x2.mul (local.get $factor) (local.get $left))))
    (local.set $right1 (f64x2.add (local.get $right1) (f64x2.mul (local.get $factor) (local.get $right))))
    (local.set $a1 (i32.add (local.get $a1) (i32.const 8)))

    (local.set $factor (v128.load64_splat (local.get $a2)))
    (local.set $left2 (f64x2.add (local.get $left2) (f64x2.mul (local.get $factor) (local.get $left))))
    (local.set $right2 (f64x2.add (local.get $right2) (f64x2.mul (local.get $factor) (local.get $right))))
    (local.set $a2 (i32.add (local.get $a2) (i32.const 8)))

    (local.set $factor (v128.load64_splat (local.get $a3)))
    (local.set $left3 (f64x2.add (local.get $left3) (f64x2.mul (local.get $factor) (local.get $left))))
    (local.set $right3 (f64x2.add (local.get $right3) (f64x2.mul (local.get $factor) (local.get $right))))
    (local.set $a3 (i32.add (local.get $a3) (i32.const 8)))

    (br_if $depth (i32.lt_u (local.tee $b (i32.add (local.get $b) (i32.const 32))) (local.get $end))))

  (v128.store (local.get $c) (f64x2.sub (v128.load (local.get $c)) (local.get $left0)))
  (v128.store offset=16 (local.get $c) (f64x2.sub (v128.load offset=16 (local.get $c)) (local.get $right0)))
  (local.set $c (i32.add (local.get $c) (local.get $stride)))
  (v128.store (local.get $c) (f64x2.sub (v128.load (local.get $c)) (local.get $left1)))
  (v128.store offset=16 (local.get $c) (f64x2.sub (v128.load offset=16 (local.get $c)) (local.get $right1)))
  (local.set $c (i32.add (local.get $c) (local.get $stride)))
  (v128.store (local.get $c) (f64x2.sub (v128.load (local.get $c)) (local.get $left2)))
  (v128.store offset=16 (local.get $c) (f64x2.sub (v128.load offset=16 (local.get $c)) (local.get $right2)))
  (local.set $c (i32.add (local.get $c) (local.get $stride)))
  (v128.store (local.get $c) (f64x2.sub (v128.load (local.get $c)) (local.get $left3)))
  (v128.store offset=16 (local.get $c) (f64x2.sub (v128.load offset=16 (local.get $c)) (local.get $right3))))

(func $multiplySubtract (param $c i32) (param $a i32) (param $b i32)
  (param $rows i32) (param $columns i32) (param $depth i32) (param $stride i32)
  (local $end i32) (local $down i32) (local $height i32)
  (local.set $c (i32.shl (local.get $c) (i32.const 3)))
  (local.set $a (i32.shl (local.get $a) (i32.const 3)))
  (local.set $b (i32.shl (local.get $b) (i32.const 3)))
  (local.set $stride (i32.shl (local.get $stride) (i32.const 3)))
  (local.set $end (i32.mul (local.get $depth) (i32.const 32)))
  (local.set $height (i32.mul (local.get $rows) (local.get $stride)))
  (loop $strips
    (call $pack (local.get $b) (local.get $end) (local.get $stride))
    (local.set $down (i32.const 0))
    (loop $tiles
      (call $tile
        (i32.add (local.get $c) (local.get $down))
        (i32.add (local.get $a) (local.get $down))
        (local.get $end)
        (local.get $stride))
      (local.set $down (i32.add (local.get $down) (i32.mul (local.get $stride) (i32.const 4))))
      (br_if $tiles (i32.lt_u (local.get $down) (local.get $height))))
    (local.set $b (i32.add (local.get $b) (i32.const 32)))
    (local.set $c (i32.add (local.get $c) (i32.const 32)))
    (br_if $strips (local.tee $columns (i32.sub (local.get $columns) (i32.const 4))))))
