# Euclid's algorithm, written by hand. It runs on SPIM and MARS, and with `rnr run examples/gcd.s`.
        .data
pairs:  .word   1071, 462,  270, 192,  17, 5
end:
before: .asciiz "gcd("
comma:  .asciiz ", "
equals: .asciiz ") = "

        .text
        .globl  main
main:   la      $s0, pairs
        la      $s1, end
next:   la      $a0, before
        lw      $a1, 0($s0)
        jal     show
        la      $a0, comma
        lw      $a1, 4($s0)
        jal     show
        lw      $a0, 0($s0)
        lw      $a1, 4($s0)
        jal     gcd
        la      $a0, equals
        move    $a1, $v0
        jal     show
        li      $a0, 10                 # a line end
        li      $v0, 11                 # print a character
        syscall
        addiu   $s0, $s0, 8
        bltu    $s0, $s1, next
        li      $v0, 10                 # exit
        syscall

# The greatest common divisor of $a0 and $a1, in $v0. It calls itself, so it needs a frame for $ra.
gcd:    bnez    $a1, again
        move    $v0, $a0
        jr      $ra
again:  addiu   $sp, $sp, -8
        sw      $ra, 4($sp)
        rem     $t0, $a0, $a1
        move    $a0, $a1
        move    $a1, $t0
        jal     gcd
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        jr      $ra

# Prints the string at $a0, then the number in $a1.
show:   li      $v0, 4
        syscall
        move    $a0, $a1
        li      $v0, 1
        syscall
        jr      $ra
