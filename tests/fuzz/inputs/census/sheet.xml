<t:table t:name="a"><t:table-row><t:table-cell o:value-type="float" o:value="1"/></t:table-row></t:table>
