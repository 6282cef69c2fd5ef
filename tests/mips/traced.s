        .data
pair:   .word 0, 0
half:   .double 0.5
        .text
main:   li $v0, 5
        syscall
        sw $v0, pair+4                  # two instructions, one line
        addiu $sp, $sp, -8
        li $t0, '#'; sb $t0, 0($sp)
        l.d $f2, half
        c.lt.d $f0, $f2
        li $t0, 2
loop:   mult $v0, $v0
        addi $t0, $t0, -1
        bgt $t0, 0, loop
        lw $a0, pair+4
        li $v0, 1
        syscall
