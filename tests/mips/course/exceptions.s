.include "print.inc"
main:   lw $t0, 4($zero)
        li $t1, 0x10010001
        sw $t0, 0($t1)
        li $t0, 0x7fffffff
        addi $t0, $t0, 1
        teqi $zero, 0
        div $t0, $t0, $zero
        call (99)
        lw $t0, count
        show ($t0)
        done

        .kdata
count:  .word 0
        .ktext 0x80000180
        mfc0 $k0, $13
        srl $k0, $k0, 2
        show ($k0)
        mfc0 $k0, $8
        show ($k0)
        lw $k0, count
        addi $k0, $k0, 1
        sw $k0, count
        mfc0 $k0, $14
        addi $k0, $k0, 4
        mtc0 $k0, $14
        eret
