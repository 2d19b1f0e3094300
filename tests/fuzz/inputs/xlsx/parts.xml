<all><link Id="a" Target="workbook.xml"/><link Type="sharedStrings" Target="workbook.xml"/><link Type="styles" Target="workbook.xml"/>
<sheet name="One" id="a"/><si><r><t>name</t></r><rPh><t>x</t></rPh></si><numFmt numFmtId="170" formatCode="yyyy"/><cellXfs><xf numFmtId="170"/></cellXfs>
<row r="1"><c r="A1" t="s"><v>0</v></c><c r="C1" s="0"><v>43831.5</v></c></row><row><c r="B2" t="inlineStr"><is><t>a</t></is></c></row><mergeCell ref="A1:A2"/></all>
