// Messages about statements of any kind.

MESSAGE(missing_operand, "ASMA040S", severe, "operand is missing", R"(
The statement needs an operand here. The first blank after the operands begin
ends them, so a blank after a comma turns the rest into a remark.
)", R"(
         LR    1, 2
         END
)")

MESSAGE(bad_iseq, "ASMA049W", warning, "bad ISEQ operands", R"(
ISEQ names the first and last columns of the sequence numbers, or has no
operands.
)", R"(
         ISEQ  73
         END
)")

MESSAGE(undefined_operation, "ASMA057E", error, "operation code is not defined", R"(
The word is not an instruction, an assembler instruction or a macro that can be
found. Check its spelling and its column: a word in column 1 is a label, and
the first word after a blank is the operation. Give the folder of your own
macros with -I. The message is also given for z/Architecture instructions that
s370 lacks, and for those that --arch 370 refuses.
)", R"(
         MCV   0(4,1),0(2)
         END
)")

MESSAGE(unknown_operand, "ASMA062E", error, "operand is not one that the statement takes", R"(
The statement accepts only certain words or values, which the message lists.
)", R"(
         PRINT NOGENN
         END
)")

MESSAGE(missing_quote, "ASMA063E", error, "closing quote is missing", R"(
A string runs to the end of the statement. Write a quote inside a string twice.
A string that passes column 71 must be continued, with a character in column 72
and the rest from column 16.
)", R"(
         DC    C'UNFINISHED
         END
)")

MESSAGE(unmatched_push_pop, "ASMA079E", error, "PUSH and POP do not match", R"(
POP restores what a PUSH of the same kind saved. They nest up to 255 deep.
)", R"(
         POP   USING
         END
)")

MESSAGE(push_without_pop, "ASMA138W", warning, "PUSH has no POP", R"(
What a PUSH saved was never restored, so a POP may be missing. The option
FLAG(NOPUSH) switches this off.
)", R"(
         PUSH  USING
         END
)")

MESSAGE(malformed_label, "ASMA143E", error, "bad character in the name field", R"(
A label is made of letters, digits, $, #, @ and _, and has no colon after it.
)", R"(
LOOP:    LR    1,2
         END
)")

MESSAGE(punch_too_long, "ASMA162S", severe, "PUNCH string is too long", R"(
A card holds 80 characters. This is an error only under --dialect.
)", R"(
&CARD    SETC  (81)'X'
         PUNCH '&CARD'
         END
)")

MESSAGE(operand_not_quoted, "ASMA163W", warning, "operand is not properly quoted", R"(
The text must be one string in quotes, with any quote inside it doubled.
)", R"(
         TITLE PAYROLL
         END
)")

MESSAGE(empty_punch, "ASMA164W", warning, "PUNCH string is empty", R"(
For a blank card, put a blank between the quotes.
)", R"(
         PUNCH ''
         END
)")

MESSAGE(missing_name, "ASMA167E", error, "name is missing", R"(
The statement exists to define its name, which must start in column 1.
)", R"(
         EQU   12
         END
)")

MESSAGE(text_after_operands, "ASMA173S", severe, "extra text after the operands", R"(
The statement has all its operands, but more follows without a blank. There may
be an operand too many, or a remark that needs a blank before it.
)", R"(
         LR    1,2,3
         END
)")

MESSAGE(comma_or_blank_expected, "ASMA174S", severe, "comma or blank is needed", R"(
An operand of a list is complete, but neither a comma nor a blank follows it.
An undoubled quote inside a string ends the string early.
)", R"(
         DC    F'1'H'2'
         END
)")

MESSAGE(comma_expected, "ASMA175S", severe, "comma is needed", R"(
Another operand must follow, after a comma and with no blank.
)", R"(
         LR    1
         END
)")

MESSAGE(bad_equ_program_type, "ASMA176E", error, "bad program type in EQU", R"(
The fourth operand of EQU must be a number whose symbols are already defined.
)", R"(
AREA     EQU   0,4,C'F',LATER
LATER    EQU   1
         END
)")

MESSAGE(comma_or_parenthesis_expected, "ASMA178S", severe,
        "comma or closing parenthesis is needed", R"(
A list in parentheses is not closed.
)", R"(
         L     1,4(2
         END
)")

MESSAGE(parenthesis_expected, "ASMA179S", severe, "closing parenthesis is needed", R"(
There is more in the parentheses than this operand takes. Instructions such as
LM, STM, CLI and the shifts have a base register but no index, and the second
operand of MVC has no length.
)", R"(
         STM   14,12,12(0,13)
         END
)")

MESSAGE(bad_equ_length, "ASMA182E", error, "bad length in EQU", R"(
The second operand of EQU sets the length attribute, and must be a number from
0 to 65535.
)", R"(
AREA     EQU   0,70000
         END
)")

MESSAGE(bad_equ_type, "ASMA183E", error, "bad type in EQU", R"(
The third operand of EQU sets the type attribute. It must be a number from 0 to
255, such as C'F', whose symbols are already defined.
)", R"(
AREA     EQU   0,4,300
         END
)")

MESSAGE(bad_operand_value, "ASMA214E", error, "operand has a value that is not allowed", R"(
The message says which values this operand may have.
)", R"(
         ORG   *,6
         END
)")

MESSAGE(too_many_messages, "S370100I", note, "too many messages to show", R"(
After 1000 errors, or 1000 notes and warnings, no more of them are shown. They
still count towards the exit status.
)", R"(
&N       SETA  0
.AGAIN   LR    16,1
&N       SETA  &N+1
         AIF   (&N LE 1000).AGAIN
         END
)")

MESSAGE(no_effect, "S370103I", note, "statement has no effect", R"(
ISEQ asks for sequence numbers to be checked, and s370 does not read them.
)", R"(
         ISEQ  73,80
         END
)")

MESSAGE(unsupported_directive, "S370104E", error, "assembler instruction is not supported", R"(
ALIAS, CATTR, XATTR and PART give long names, classes and attributes, which an
OS/360 object deck cannot hold. AMODE 64, AMODE ANY64 and RMODE 64 ask for
addresses that System/370 does not have.
)", R"(
MAIN     ALIAS C'main'
         END
)")

MESSAGE(z390_leniency, "S370108W", warning, "source is accepted that HLASM refuses", R"(
Programs written for z390 have such slips. An A-type constant of 8 bytes is
assembled as type AD. A closing parenthesis that ends the operands and closes
nothing is ignored: see that no opening one was lost, as in 412) for 4(12).
Mend the slip before taking the program elsewhere.
)", R"(
         DC    AL8(0)
         END
)")

MESSAGE(assembler_limit, "S370107U", unrecoverable, "the assembler has reached a limit", R"(
The source asks for more of something than any real program does, often because
conditional assembly loops. The message names the limit, and no module is
produced.
)", R"(
&N       SETA  0
.AGAIN   ANOP
U&N      USING 0,1
&N       SETA  &N+1
         AIF   (&N LE 1000).AGAIN
         END
)")

MESSAGE(harmless_fault, "S370120W", warning, "faulty operand changes no object code", R"(
The operand is wrong, but nothing that s370 assembles depends on it. HLASM
gives an error, and so does --dialect hlasm.
)", R"(
         EXITCTL LISTING,MANY
         END
)")
