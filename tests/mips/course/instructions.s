.include "print.inc"
        .data
cells:  .byte 0, 0x81, 0x82, 0, 0, 0, 0, 0
floats: .float 1.0, 2.5
        .text
main:   li $t0, -70000
        mul $t1, $t0, 70000
        mfhi $t2
        mflo $t3
        show ($t2)
        show ($t3)
        mulu $t1, $t0, 70000
        mfhi $t2
        show ($t2)
        ulh $t0, cells+1
        show ($t0)
        la $t1, cells
        ulhu $t0, 1($t1)
        show ($t0)
        li $t0, 0x12345678
        ush $t0, 3($t1)
        show ($t0)
        ulw $t0, cells+2
        show ($t0)
        ll $t0, 4($t1)
        addi $t0, $t0, 1
        sc $t0, 4($t1)
        show ($t0)
        lw $t0, 4($t1)
        show ($t0)

        l.s $f0, floats
        l.s $f1, floats+4
        c.lt.s 3, $f0, $f1
        c.eq.s $f0, $f1
        bc1t $L2
        bc1f 3, $L2
        li $t0, 1
        li $t1, 2
        movt $t0, $t1, 3
        movf $t0, $zero, 3
        show ($t0)
        movf.s $f2, $f1
        movt.s $f2, $f0
        cvt.d.s $f4, $f2
        movt.d $f6, $f4, 3
        movf.d $f6, $f8, 3
        add.d $f6, $f6, $f6
        cvt.w.d $f0, $f6
        mfc1 $t0, $f0
        show ($t0)
$L2:    done
