# Routines that generated code calls. They change only $v0, $v1, $a0 to $a3 and $t0 to $t3.
        .text
sys_argument:
        lw      $t0, sys_arguments
        sltu    $t0, $a0, $t0
        li      $v0, 0
        beqz    $t0, sys_argument.done
        lw      $t0, sys_arguments+4
        sll     $a0, $a0, 2
        addu    $t0, $t0, $a0
        lw      $v0, 0($t0)
sys_argument.done:
        jr      $ra

# Copies $a2 bytes from $a1 to $a0. The two ranges may overlap.
sys_copy:
        subu    $t0, $a0, $a1
        sltu    $t0, $t0, $a2
        addu    $a3, $a1, $a2           # the end of the source
        bnez    $t0, sys_copy.backwards
        sltiu   $t0, $a2, 4
        or      $t1, $a0, $a1
        bnez    $t0, sys_copy.tail
        andi    $t1, $t1, 3
        bnez    $t1, sys_copy.unaligned
        andi    $t0, $a2, 15
        subu    $v0, $a3, $t0
        beq     $a1, $v0, sys_copy.words
sys_copy.block:
        lw      $t0, 0($a1)
        lw      $t1, 4($a1)
        lw      $t2, 8($a1)
        lw      $t3, 12($a1)
        addiu   $a1, $a1, 16
        sw      $t0, 0($a0)
        sw      $t1, 4($a0)
        sw      $t2, 8($a0)
        sw      $t3, 12($a0)
        addiu   $a0, $a0, 16
        bne     $a1, $v0, sys_copy.block
sys_copy.words:
        andi    $t0, $a2, 3
        subu    $v0, $a3, $t0
        beq     $a1, $v0, sys_copy.tail
sys_copy.word:
        lw      $t0, 0($a1)
        addiu   $a1, $a1, 4
        sw      $t0, 0($a0)
        addiu   $a0, $a0, 4
        bne     $a1, $v0, sys_copy.word
sys_copy.tail:
        beq     $a1, $a3, sys_copy.done
sys_copy.byte:
        lbu     $t0, 0($a1)
        addiu   $a1, $a1, 1
        sb      $t0, 0($a0)
        addiu   $a0, $a0, 1
        bne     $a1, $a3, sys_copy.byte
sys_copy.done:
        jr      $ra
sys_copy.unaligned:
        andi    $t0, $a2, 3
        subu    $v0, $a3, $t0
sys_copy.parts:
        lwr     $t0, 0($a1)
        lwl     $t0, 3($a1)
        addiu   $a1, $a1, 4
        swr     $t0, 0($a0)
        swl     $t0, 3($a0)
        addiu   $a0, $a0, 4
        bne     $a1, $v0, sys_copy.parts
        j       sys_copy.tail
sys_copy.backwards:
        addu    $a0, $a0, $a2
        or      $t1, $a0, $a1
        or      $t1, $t1, $a2
        andi    $t1, $t1, 3
        bnez    $t1, sys_copy.last_byte
sys_copy.last_word:
        lw      $t0, -4($a3)
        addiu   $a3, $a3, -4
        sw      $t0, -4($a0)
        addiu   $a0, $a0, -4
        bne     $a3, $a1, sys_copy.last_word
        jr      $ra
sys_copy.last_byte:
        lbu     $t0, -1($a3)
        addiu   $a3, $a3, -1
        sb      $t0, -1($a0)
        addiu   $a0, $a0, -1
        bne     $a3, $a1, sys_copy.last_byte
        jr      $ra

# Sets $a2 bytes at $a0 to the byte in $a1.
sys_fill:
        addu    $a3, $a0, $a2
        sltiu   $t0, $a2, 8
        bnez    $t0, sys_fill.tail
        li      $t0, 0x01010101
        mul     $a1, $a1, $t0
        sb      $a1, 0($a0)             # up to the next multiple of four
        sb      $a1, 1($a0)
        sb      $a1, 2($a0)
        addiu   $a0, $a0, 3
        li      $t0, -4
        and     $a0, $a0, $t0
        subu    $a2, $a3, $a0
        andi    $t0, $a2, 31
        subu    $v0, $a3, $t0
        beq     $a0, $v0, sys_fill.words
sys_fill.block:
        addiu   $a0, $a0, 32
        sw      $a1, -32($a0)
        sw      $a1, -28($a0)
        sw      $a1, -24($a0)
        sw      $a1, -20($a0)
        sw      $a1, -16($a0)
        sw      $a1, -12($a0)
        sw      $a1, -8($a0)
        sw      $a1, -4($a0)
        bne     $a0, $v0, sys_fill.block
sys_fill.words:
        andi    $t0, $a2, 3
        subu    $v0, $a3, $t0
        beq     $a0, $v0, sys_fill.tail
sys_fill.word:
        addiu   $a0, $a0, 4
        sw      $a1, -4($a0)
        bne     $a0, $v0, sys_fill.word
sys_fill.tail:
        beq     $a0, $a3, sys_fill.done
sys_fill.byte:
        addiu   $a0, $a0, 1
        sb      $a1, -1($a0)
        bne     $a0, $a3, sys_fill.byte
sys_fill.done:
        jr      $ra

# Multiplies $a1:$a0 by $a3:$a2 into $v1:$v0, as signed numbers. $a0 is then not zero if that overflowed.
sys_multiply_i64:
        sra     $t0, $a0, 31
        sra     $t1, $a2, 31
        bne     $t0, $a1, sys_multiply_i64.wide
        bne     $t1, $a3, sys_multiply_i64.wide
        mult    $a0, $a2
        mflo    $v0
        mfhi    $v1
        li      $a0, 0
        jr      $ra
sys_multiply_i64.wide:                  # the unsigned 128-bit product, a word at a time
        li      $t3, 1
        multu   $a0, $a2
        mflo    $v0
        mfhi    $t0
        multu   $a1, $a2
        maddu   $t0, $t3
        mflo    $t0
        mfhi    $t1
        multu   $a0, $a3
        maddu   $t0, $t3
        mflo    $v1
        mfhi    $t2
        multu   $a1, $a3
        maddu   $t1, $t3
        maddu   $t2, $t3
        mflo    $t0
        mfhi    $t1
        bgez    $a1, sys_multiply_i64.second
        sltu    $t2, $t0, $a2           # a negative factor counted the other one 2^64 times too often
        subu    $t0, $t0, $a2
        subu    $t1, $t1, $a3
        subu    $t1, $t1, $t2
sys_multiply_i64.second:
        bgez    $a3, sys_multiply_i64.compare
        sltu    $t2, $t0, $a0
        subu    $t0, $t0, $a0
        subu    $t1, $t1, $a1
        subu    $t1, $t1, $t2
sys_multiply_i64.compare:               # it fits if the upper half only repeats the sign
        sra     $t2, $v1, 31
        xor     $t0, $t0, $t2
        xor     $t1, $t1, $t2
        or      $a0, $t0, $t1
        jr      $ra
