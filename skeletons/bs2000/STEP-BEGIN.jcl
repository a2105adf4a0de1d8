/REMARK ..............................................................
/.STEP#P-STEP# REMARK #P-PRODUCT#: #P-DESCRIPTION#
{{#if (and "#V-JV#" "#V-RR#")}}
/MODIFY-JV JV-CONTENTS=*SUBSTRING(JV-NAME=J.#P-ENVTAG#.#P-JOB#,POSITION=1,LENGTH=4),SET-VALUE=C'#P-STEP#'
{{/if}}
