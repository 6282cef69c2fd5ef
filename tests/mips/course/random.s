.include "print.inc"
.macro draw (%call, %bound)
        li $a0, 3
        li $a1, %bound
        call (%call)
.end_macro
main:   draw (40, 42)
        draw (41, 0)
        show ($a0)
        draw (42, 1000)
        show ($a0)
        draw (42, 64)
        show ($a0)
        draw (42, 0x40000001)
        show ($a0)
        draw (43, 0)
        mfc1 $t0, $f0
        show ($t0)
        draw (44, 0)
        mfc1 $t0, $f0
        mfc1 $t1, $f1
        show ($t0)
        show ($t1)
        li $a0, 1
        call (32)
        done
