# The pseudo-instructions, directives and system calls that SPIM and rnr share. `dialect.stdout` is what SPIM prints.
SIZE = 3
        .data
bytes:  .byte   1, -2, 'a'
halves: .half   -3 40000
words:  .word   7:3, 0x10
        .word   bytes
single: .float  1.5
double: .double -2.25
text:   .ascii  "tab\there, \"quoted\" # not a comment"
        .asciiz "\n"
        .align  3
room:   .space  16

        .text
        .globl  main
main:   move    $s7, $ra
        li      $s0, -17
        li      $s1, 5
        abs     $a0, $s0
        jal     show
        neg     $a0, $s0
        jal     show
        negu    $a0, $s1
        jal     show
        not     $a0, $s1
        jal     show
        li      $a0, 0x12345678
        jal     show
        li      $a0, SIZE
        jal     show
        add     $a0, $s0, $s1
        jal     show
        add     $a0, $s0, 100000
        jal     show
        addu    $a0, $s0, $s1
        jal     show
        addu    $a0, $s0, 100000
        jal     show
        sub     $a0, $s0, $s1
        jal     show
        sub     $a0, $s0, 100000
        jal     show
        subu    $a0, $s0, $s1
        jal     show
        subu    $a0, $s0, 100000
        jal     show
        and     $a0, $s0, $s1
        jal     show
        and     $a0, $s0, 100000
        jal     show
        or      $a0, $s0, $s1
        jal     show
        or      $a0, $s0, 100000
        jal     show
        xor     $a0, $s0, $s1
        jal     show
        xor     $a0, $s0, 100000
        jal     show
        nor     $a0, $s0, $s1
        jal     show
        nor     $a0, $s0, 100000
        jal     show
        mul     $a0, $s0, $s1
        jal     show
        mul     $a0, $s0, 100000
        jal     show
        mulo    $a0, $s0, $s1
        jal     show
        mulo    $a0, $s0, 100000
        jal     show
        div     $a0, $s0, $s1
        jal     show
        div     $a0, $s0, 100000
        jal     show
        divu    $a0, $s0, $s1
        jal     show
        divu    $a0, $s0, 100000
        jal     show
        rem     $a0, $s0, $s1
        jal     show
        rem     $a0, $s0, 100000
        jal     show
        remu    $a0, $s0, $s1
        jal     show
        remu    $a0, $s0, 100000
        jal     show
        slt     $a0, $s0, $s1
        jal     show
        slt     $a0, $s1, 5
        jal     show
        sltu    $a0, $s0, $s1
        jal     show
        sltu    $a0, $s1, 5
        jal     show
        seq     $a0, $s0, $s1
        jal     show
        seq     $a0, $s1, 5
        jal     show
        sne     $a0, $s0, $s1
        jal     show
        sne     $a0, $s1, 5
        jal     show
        sgt     $a0, $s0, $s1
        jal     show
        sgt     $a0, $s1, 5
        jal     show
        sgtu    $a0, $s0, $s1
        jal     show
        sgtu    $a0, $s1, 5
        jal     show
        sge     $a0, $s0, $s1
        jal     show
        sge     $a0, $s1, 5
        jal     show
        sgeu    $a0, $s0, $s1
        jal     show
        sgeu    $a0, $s1, 5
        jal     show
        sle     $a0, $s0, $s1
        jal     show
        sle     $a0, $s1, 5
        jal     show
        sleu    $a0, $s0, $s1
        jal     show
        sleu    $a0, $s1, 5
        jal     show
        mulou   $a0, $s1, $s1
        jal     show
        rol     $a0, $s0, $s1
        jal     show
        ror     $a0, $s0, $s1
        jal     show
        rol     $a0, $s0, 3
        jal     show
        ror     $a0, $s0, 3
        jal     show
        sll     $a0, $s0, $s1
        jal     show
        srl     $a0, $s0, $s1
        jal     show
        sra     $a0, $s0, $s1
        jal     show
        move    $a0, $s1
        addi    $a0, 2
        jal     show
        clo     $a0, $s0
        jal     show
        mult    $s0, $s1
        madd    $s1, $s1
        msub    $s0, $s0
        mflo    $a0
        jal     show
        multu   $s0, $s1
        maddu   $s0, $s0
        msubu   $s1, $s1
        mfhi    $a0
        jal     show
        lb      $a0, bytes+1
        jal     show
        lbu     $a0, bytes+2
        jal     show
        lh      $a0, halves
        jal     show
        lhu     $a0, halves+2
        jal     show
        li      $t0, 12
        lw      $a0, words($t0)
        jal     show
        lw      $t0, words+16
        lb      $a0, ($t0)
        jal     show
        ld      $t0, words+8
        sd      $t0, room
        lw      $a0, room+4
        jal     show
        ulw     $a0, text+1
        jal     show
        usw     $s0, room+3
        lw      $a0, room+4
        jal     show
        l.s     $f0, single
        li.s    $f2, 4.0
        mul.s   $f0, $f0, $f2
        cvt.w.s $f0, $f0
        mfc1    $a0, $f0
        jal     show
        l.d     $f0, double
        li.d    $f2, 0.5
        div.d   $f0, $f0, $f2
        s.d     $f0, room
        lw      $a0, room+4
        jal     show
        mfc1.d  $t0, $f0
        mtc1.d  $t0, $f4
        abs.d   $f4, $f4
        floor.w.d $f6, $f4
        mfc1    $a0, $f6
        jal     show
        ceil.w.d $f6, $f4
        mfc1    $a0, $f6
        jal     show
        li      $a0, 0                  # one bit for each branch that is not taken
        sll     $a0, $a0, 1
        beq     $s0, $s1, skip1
        ori     $a0, $a0, 1
skip1:
        sll     $a0, $a0, 1
        beq     $s1, 5, skip2
        ori     $a0, $a0, 1
skip2:
        sll     $a0, $a0, 1
        bne     $s0, $s1, skip3
        ori     $a0, $a0, 1
skip3:
        sll     $a0, $a0, 1
        bne     $s1, 5, skip4
        ori     $a0, $a0, 1
skip4:
        sll     $a0, $a0, 1
        blt     $s0, $s1, skip5
        ori     $a0, $a0, 1
skip5:
        sll     $a0, $a0, 1
        blt     $s1, 5, skip6
        ori     $a0, $a0, 1
skip6:
        sll     $a0, $a0, 1
        bge     $s0, $s1, skip7
        ori     $a0, $a0, 1
skip7:
        sll     $a0, $a0, 1
        bge     $s1, 5, skip8
        ori     $a0, $a0, 1
skip8:
        sll     $a0, $a0, 1
        bgt     $s0, $s1, skip9
        ori     $a0, $a0, 1
skip9:
        sll     $a0, $a0, 1
        bgt     $s1, 5, skip10
        ori     $a0, $a0, 1
skip10:
        sll     $a0, $a0, 1
        ble     $s0, $s1, skip11
        ori     $a0, $a0, 1
skip11:
        sll     $a0, $a0, 1
        ble     $s1, 5, skip12
        ori     $a0, $a0, 1
skip12:
        sll     $a0, $a0, 1
        bltu    $s0, $s1, skip13
        ori     $a0, $a0, 1
skip13:
        sll     $a0, $a0, 1
        bltu    $s1, 5, skip14
        ori     $a0, $a0, 1
skip14:
        sll     $a0, $a0, 1
        bgeu    $s0, $s1, skip15
        ori     $a0, $a0, 1
skip15:
        sll     $a0, $a0, 1
        bgeu    $s1, 5, skip16
        ori     $a0, $a0, 1
skip16:
        sll     $a0, $a0, 1
        bgtu    $s0, $s1, skip17
        ori     $a0, $a0, 1
skip17:
        sll     $a0, $a0, 1
        bgtu    $s1, 5, skip18
        ori     $a0, $a0, 1
skip18:
        sll     $a0, $a0, 1
        bleu    $s0, $s1, skip19
        ori     $a0, $a0, 1
skip19:
        sll     $a0, $a0, 1
        bleu    $s1, 5, skip20
        ori     $a0, $a0, 1
skip20:
        jal     show
        li      $v0, 5
        syscall
        move    $a0, $v0
        jal     show
        li      $a0, 10
        li      $v0, 9
        syscall
        move    $t0, $v0
        li      $v0, 9
        syscall
        subu    $a0, $v0, $t0
        jal     show
        la      $a0, room
        li      $a1, 16
        li      $v0, 8
        syscall
        li      $v0, 4
        syscall
        la      $a0, text
        li      $v0, 4
        syscall
        l.s     $f12, single
        li      $v0, 2
        syscall
        l.d     $f12, double
        li      $v0, 3
        syscall
        li      $a0, 0
        la      $t0, show
        jalr    $t0
        jr      $s7

show:   li      $v0, 1; syscall
        li      $a0, 10; li $v0, 11; syscall
        j       $ra
