        .data
        .word 0
        .align 0
doubles: .double 0.1, 1.0e20, 1.0e-5, 123456.0  # each at an odd word
text:   .asciiz "a\qb\n"
        .text
count:  .word 20
main:   li $t0, 0
double: l.d $f12, doubles($t0)
        li $v0, 3
        syscall
        li $a0, 010
        li $v0, 11
        syscall
        addi $t0, $t0, 8
        blt $t0, 32, double
        la $a0, text
        li $v0, 4
        syscall
        li $v0, 5
        syscall
        lw $a0, count
        .word 0x00822020                # add $a0, $a0, $v0
        sw $a0, count
        lw $a0, count
        li $v0, 1
        syscall
        jr $ra
