;; The loops of machine.ts. Each runs the instructions of routine.ts from $at to $end, of which there is at least one,
;; on the registers at $base. All three are addresses in bytes.
(module
  (import "room" "memory" (memory 0))

  ;; A register is one real number.
  (func (export "real") (param $at i32) (param $end i32) (param $base i32)
    (local $out i32) (local $a i32) (local $b i32) (local $c i32) (local $count i32) (local $sum f64)
    (loop $instructions
      (local.set $out (i32.add (local.get $base) (i32.shl (i32.load (local.get $at)) (i32.const 3))))
      (local.set $a (i32.add (local.get $base) (i32.shl (i32.load offset=4 (local.get $at)) (i32.const 3))))
      (local.set $b (i32.add (local.get $base) (i32.shl (i32.load offset=8 (local.get $at)) (i32.const 3))))
      (local.set $c (i32.add (local.get $base) (i32.shl (i32.load offset=12 (local.get $at)) (i32.const 3))))
      (if (local.tee $count (i32.load offset=16 (local.get $at)))
        (then
          (local.set $sum (f64.load (local.get $c)))
          (loop $terms
            (local.set $sum (f64.add (local.get $sum) (f64.mul (f64.load (local.get $a)) (f64.load (local.get $b)))))
            (local.set $a (i32.add (local.get $a) (i32.const 8)))
            (local.set $b (i32.sub (local.get $b) (i32.const 8)))
            (br_if $terms (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))
        (else (local.set $sum (f64.div (f64.const 1) (f64.load (local.get $a))))))
      (f64.store (local.get $out) (local.get $sum))
      (br_if $instructions (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 20))) (local.get $end)))))

  ;; A register is a real number at each of 16 points, in eight vectors.
  (func (export "reals") (param $at i32) (param $end i32) (param $base i32)
    (local $out i32) (local $a i32) (local $b i32) (local $c i32) (local $count i32)
    (local $s0 v128) (local $s1 v128) (local $s2 v128) (local $s3 v128)
    (local $s4 v128) (local $s5 v128) (local $s6 v128) (local $s7 v128)
    (loop $instructions
      (local.set $out (i32.add (local.get $base) (i32.shl (i32.load (local.get $at)) (i32.const 7))))
      (local.set $a (i32.add (local.get $base) (i32.shl (i32.load offset=4 (local.get $at)) (i32.const 7))))
      (local.set $b (i32.add (local.get $base) (i32.shl (i32.load offset=8 (local.get $at)) (i32.const 7))))
      (local.set $c (i32.add (local.get $base) (i32.shl (i32.load offset=12 (local.get $at)) (i32.const 7))))
      (if (local.tee $count (i32.load offset=16 (local.get $at)))
        (then
          (local.set $s0 (v128.load (local.get $c)))
          (local.set $s1 (v128.load offset=16 (local.get $c)))
          (local.set $s2 (v128.load offset=32 (local.get $c)))
          (local.set $s3 (v128.load offset=48 (local.get $c)))
          (local.set $s4 (v128.load offset=64 (local.get $c)))
          (local.set $s5 (v128.load offset=80 (local.get $c)))
          (local.set $s6 (v128.load offset=96 (local.get $c)))
          (local.set $s7 (v128.load offset=112 (local.get $c)))
          (loop $terms
            (local.set $s0 (f64x2.add (local.get $s0)
              (f64x2.mul (v128.load (local.get $a)) (v128.load (local.get $b)))))
            (local.set $s1 (f64x2.add (local.get $s1)
              (f64x2.mul (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))
            (local.set $s2 (f64x2.add (local.get $s2)
              (f64x2.mul (v128.load offset=32 (local.get $a)) (v128.load offset=32 (local.get $b)))))
            (local.set $s3 (f64x2.add (local.get $s3)
              (f64x2.mul (v128.load offset=48 (local.get $a)) (v128.load offset=48 (local.get $b)))))
            (local.set $s4 (f64x2.add (local.get $s4)
              (f64x2.mul (v128.load offset=64 (local.get $a)) (v128.load offset=64 (local.get $b)))))
            (local.set $s5 (f64x2.add (local.get $s5)
              (f64x2.mul (v128.load offset=80 (local.get $a)) (v128.load offset=80 (local.get $b)))))
            (local.set $s6 (f64x2.add (local.get $s6)
              (f64x2.mul (v128.load offset=96 (local.get $a)) (v128.load offset=96 (local.get $b)))))
            (local.set $s7 (f64x2.add (local.get $s7)
              (f64x2.mul (v128.load offset=112 (local.get $a)) (v128.load offset=112 (local.get $b)))))
            (local.set $a (i32.add (local.get $a) (i32.const 128)))
            (local.set $b (i32.sub (local.get $b) (i32.const 128)))
            (br_if $terms (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))
        (else
          (local.set $s0 (f64x2.div (v128.const f64x2 1 1) (v128.load (local.get $a))))
          (local.set $s1 (f64x2.div (v128.const f64x2 1 1) (v128.load offset=16 (local.get $a))))
          (local.set $s2 (f64x2.div (v128.const f64x2 1 1) (v128.load offset=32 (local.get $a))))
          (local.set $s3 (f64x2.div (v128.const f64x2 1 1) (v128.load offset=48 (local.get $a))))
          (local.set $s4 (f64x2.div (v128.const f64x2 1 1) (v128.load offset=64 (local.get $a))))
          (local.set $s5 (f64x2.div (v128.const f64x2 1 1) (v128.load offset=80 (local.get $a))))
          (local.set $s6 (f64x2.div (v128.const f64x2 1 1) (v128.load offset=96 (local.get $a))))
          (local.set $s7 (f64x2.div (v128.const f64x2 1 1) (v128.load offset=112 (local.get $a))))))
      (v128.store (local.get $out) (local.get $s0))
      (v128.store offset=16 (local.get $out) (local.get $s1))
      (v128.store offset=32 (local.get $out) (local.get $s2))
      (v128.store offset=48 (local.get $out) (local.get $s3))
      (v128.store offset=64 (local.get $out) (local.get $s4))
      (v128.store offset=80 (local.get $out) (local.get $s5))
      (v128.store offset=96 (local.get $out) (local.get $s6))
      (v128.store offset=112 (local.get $out) (local.get $s7))
      (br_if $instructions (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 20))) (local.get $end)))))

  ;; A register is $size bytes of complex numbers, one (re, im) in each vector.
  ;; A product a b is (re a, re a) b + (-im a, im a) swap(b), where swap exchanges the two parts.
  (func (export "complex") (param $at i32) (param $end i32) (param $base i32) (param $size i32)
    (local $out i32) (local $a i32) (local $b i32) (local $c i32) (local $count i32)
    (local $i i32) (local $k i32) (local $left i32) (local $right i32) (local $sum v128) (local $z v128)
    (local $square v128) (local $flip v128)
    (local.set $flip (v128.const f64x2 -0 0))
    (loop $instructions
      (local.set $out (i32.add (local.get $base) (i32.mul (i32.load (local.get $at)) (local.get $size))))
      (local.set $a (i32.add (local.get $base) (i32.mul (i32.load offset=4 (local.get $at)) (local.get $size))))
      (local.set $b (i32.add (local.get $base) (i32.mul (i32.load offset=8 (local.get $at)) (local.get $size))))
      (local.set $c (i32.add (local.get $base) (i32.mul (i32.load offset=12 (local.get $at)) (local.get $size))))
      (local.set $i (local.get $size))
      (if (local.tee $count (i32.load offset=16 (local.get $at)))
        (then
          (loop $points
            (local.set $i (i32.sub (local.get $i) (i32.const 16)))
            (local.set $left (i32.add (local.get $a) (local.get $i)))
            (local.set $right (i32.add (local.get $b) (local.get $i)))
            (local.set $sum (v128.load (i32.add (local.get $c) (local.get $i))))
            (local.set $k (local.get $count))
            (loop $terms
              (local.set $z (v128.load (local.get $right)))
              (local.set $sum
                (f64x2.add (local.get $sum)
                  (f64x2.add
                    (f64x2.mul (v128.load64_splat (local.get $left)) (local.get $z))
                    (f64x2.mul
                      (v128.xor (v128.load64_splat offset=8 (local.get $left)) (local.get $flip))
                      (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $z) (local.get $z))))))
              (local.set $left (i32.add (local.get $left) (local.get $size)))
              (local.set $right (i32.sub (local.get $right) (local.get $size)))
              (br_if $terms (local.tee $k (i32.sub (local.get $k) (i32.const 1)))))
            (v128.store (i32.add (local.get $out) (local.get $i)) (local.get $sum))
            (br_if $points (local.get $i))))
        (else
          (loop $points
            (local.set $i (i32.sub (local.get $i) (i32.const 16)))
            (local.set $z (v128.load (i32.add (local.get $a) (local.get $i))))
            (local.set $square (f64x2.mul (local.get $z) (local.get $z)))
            (v128.store (i32.add (local.get $out) (local.get $i))
              (f64x2.div (f64x2.mul (local.get $z) (v128.const f64x2 1 -1))
                (f64x2.add (local.get $square)
                  (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $square) (local.get $square)))))
            (br_if $points (local.get $i)))))
      (br_if $instructions (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 20))) (local.get $end))))))
