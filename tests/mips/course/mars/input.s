.include "../print.inc"
        .data
line:   .space 4
        .text
        .globl main
        show (0)
main:   la $a0, line                    # the rest of each line is dropped
        li $a1, 4
        call (8)
        call (4)
        call (12)
        show ($v0)
        call (5)
        show ($v0)
        done
