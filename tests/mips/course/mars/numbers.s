.include "../print.inc"
        .data
singles: .float 2.7, 100, 1e7, 0.00099, -0.0
doubles: .double 0.1, 123456.0, 1.5e300, 0.001
word:   .asciiz "größe"
after:  .byte 0
        .text
        show (010)                      # the run starts here, as `main` is not global
main:   li $t0, 0
single: l.s $f12, singles($t0)
        call (2)
        end_line
        addi $t0, $t0, 4
        blt $t0, 20, single
        li $t0, 0
double: l.d $f12, doubles($t0)
        call (3)
        end_line
        addi $t0, $t0, 8
        blt $t0, 32, double
        div.d $f12, $f12, $f0
        call (3)
        end_line
        la $t0, word
        la $t1, after
        sub $t1, $t1, $t0
        show ($t1)
        move $a0, $t0
        call (4)
        .unheard_of 1
        done
