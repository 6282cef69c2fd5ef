# What the programs of this folder print with.
.eqv NEWLINE 10
.macro call (%number)
        li $v0, %number
        syscall
.end_macro
.macro end_line
        li $a0, NEWLINE
        call (11)
.end_macro
.macro show (%value)
        add $a0, $zero, %value
        call (1)
        end_line
.end_macro
.macro done
        call 10
.end_macro
