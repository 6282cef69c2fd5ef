.include "print.inc"
.extern shared 8
.DATA:
list:   4, 5,
        6
bytes:  .byte 1, 2
more:   3 4
        0x1ff                           # only its low byte is kept
links:  .word
        list
        more, links
rows:   .half 7 : 3
        8, 8
text:   .ascii "a#b;", "c\q"
        "\t\"end\"\n\0"
.data 0x10000100
low:    .word 9
.data 0x10020001
high:   .word 10
.kdata
kernel: .word 11
.data
after:  .word 12
.text:
main:   lw $t0, list+8
        show ($t0)
        lb $t0, bytes+4
        show ($t0)
        lw $t0, links+4
        lb $t0, 1($t0)
        show ($t0)
        lh $t0, rows+8
        show ($t0)
        la $a0, text
        call (4)
        la $t0, shared
        show ($t0)
        lw $t0, -32512($gp)
        show ($t0)
        la $t0, high
        show ($t0)
        lw $t0, 4, ($t0)
        show ($t0)
        lw $t0, 0x90000000
        show ($t0)
        li $t0, 13                      # memory that nothing declared
        sw $t0, 0x10300000
        sw $t0, 0x7fffe000
        sw $t0, 2000($sp)
        lw $t1, 0x10300000
        lw $t2, 0x7fffe000
        add $t0, $t1, $t2
        show ($t0)
        li $a0, 1
        call (9)
        show ($v0)
        jal far
        done
.text 0x00400800
far:    la $t0, far
        show ($t0)
        jr $ra
