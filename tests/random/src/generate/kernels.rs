//! Templates of the loops that optimisers are written for: counters, affine indices, values that change
//! places. A hole that can have an effect stands before its loop, so it runs once.

pub const ON_AN_INTEGER: &[&str] = &[
    "{ let mut a = $x; for _ in 0..$j { $p = $p.wrapping_add(a.wrapping_mul($k)); a = a.wrapping_add($k); } }",
    "{ let (mut a, mut b, mut c) = ($x, $x, $k); for _ in 0..=$j { (a, b, c) = (b, c, a); } $p ^= a >> 1 ^ b; }",
    "{ let (mut a, mut b) = ($x, $x); while b > 0 { (a, b) = (b, a % b); } $p ^= a; }",
    "{ let mut a = $x; while a != 0 { $p = $p.wrapping_mul(3).wrapping_add(a % $d); a /= $d; } }",
    "{ let (mut a, mut old) = ($x & 7, 0); loop { old = a; a += $n + 1; if a > 20 { break; } } $p ^= old * 2 + a; }",
    "{ let a = $x >> 1; for i in a..a + $n { $p = $p.wrapping_add(i.wrapping_mul($d) >> $n); } }",
    "{ let (a, b) = ($x, $x); for _ in 0..$j { if b > 0 { $p ^= a / b; } $p = $p.rotate_left(1); } }",
    "{ let a = $x; for i in (a..=a.saturating_add($n)).rev() { if i <= $k { $p ^= (i < a) as $t; } else { $p ^= i; } } }",
    "{ let (a, b) = ($x, $x); if a <= b { $p ^= (a < b) as $t + (a == b) as $t * 2; } }",
    "{ let mut a = $x; for _ in 0..=$j { let next = a.wrapping_add($k); put(&mut a, next); $p ^= next; } }",
    "{ let a = $x % $d; $p ^= (a < 0) as $t + (a >= $d) as $t * 2 + a / 4; }",
    "!{ let a = $x; for i in a..a.saturating_add(5) { println!(\"{}\", i); $p ^= i * $d; } }",
    "!{ let (a, b) = ($x, $x); for i in 0..$j { println!(\"{}\", i); $p ^= a * b; } }",
    "!{ let mut a = $t::MAX - ($x & 7); for _ in 0..$j { println!(\"{}\", a); a += $n; } }",
];

pub const ON_INTEGERS: &[&str] = &[
    "{ let k = $e; for i in 0..$p.len() { for j in i..$p.len() { $p[j] = $p[j].wrapping_add($p[i] ^ k); } } }",
    "for i in 0..$p.len() / 2 { let j = $p.len() - 1 - i; ($p[i], $p[j]) = ($p[j] ^ i as $E, $p[i]); }",
    "{ let w = $j + 1; for r in 0..$p.len() / w { for c in 0..w { $p[r * w + c] ^= (r * $d + c) as $E; } } }",
    "{ let w = $j + 1; for c in 0..w { for r in 0..$p.len() / w { $p[r * w + c] ^= $p[c] >> 1; } } }",
    "{ let (mut i, s) = ($j, $j + 1); while i < $p.len() { $p[i] ^= (i * $d) as $E; i += s; } println!(\"{}\", i); }",
    "{ let mut i = $p.len(); while i > $j { i -= 1; $p[i] = $p[i / 2].wrapping_sub($p[0]); } }",
    "for i in 1..$p.len() { let (mut j, e) = (i, $p[i]); while j > 0 && $p[j - 1] > e { $p[j] = $p[j - 1]; j -= 1; } $p[j] = e; }",
    "{ let (e, mut lo, mut hi) = ($e, 0, $p.len()); while lo < hi { let m = (lo + hi) / 2; if $p[m] < e { lo = m + 1 } else { hi = m } } println!(\"{}\", lo); }",
    "{ let mut i = $j as i32 - 2; while i < $p.len() as i32 { if i >= 0 { $p[i as usize] ^= (i * -$d) as $E; } i += 2; } }",
    "for i in 0..$p.len() { $p[0] = $p[0].wrapping_add($p[i]); if $p[i] & 3 == 0 { break; } }",
    "!for i in $j..$p.len() { println!(\"{}\", $p[i]); $p[i + $n] ^= $p[i - 1]; }",
    "!for i in 0..$j { println!(\"{}\", i); $p[2 * i + 1] += $p[i]; }",
];
