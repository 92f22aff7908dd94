;; C -= A B for blocks of one row-major matrix, two doubles at a time: the inner kernel of the dense LU.
;; Addresses and the stride are in bytes. Rows, columns and depth are positive multiples of 4, and depth is
;; at most 256, since the first 8192 bytes of memory hold a packed strip of B.
(module
  (import "room" "memory" (memory 0))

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

  (func (export "multiplySubtract")
    (param $c i32) (param $a i32) (param $b i32)
    (param $rows i32) (param $columns i32) (param $depth i32) (param $stride i32)
    (local $end i32) (local $down i32) (local $height i32)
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
      (br_if $strips (local.tee $columns (i32.sub (local.get $columns) (i32.const 4)))))))
