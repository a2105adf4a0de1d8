{{! Dynamic parameters up to a last comma. Of two values the later counts: those at the end undo what would break a step. }}
{{#each (settings "NATPARM" "dynamic")}}
{{this}}{{#if @last}},{{/if}}
{{/each}}
{{#if (setup "Y")}}
{{#if (or (setting "NATPARM" "DC") (setting "NATPARM" "IA") (setting "NATPARM" "ID"))}}
DC='.',IA='=',ID=',',
{{/if}}
{{#if (setting "NATPARM" "STACKD")}}
STACKD=';',
{{/if}}
{{#if (setting "NATPARM" "NC")}}
NC=OFF,
{{/if}}
{{#if (setting "NATPARM" "RPC.SERVER")}}
RPC=(SERVER=OFF),
{{/if}}
{{#if (setting "NATPARM" "OBJIN")}}
OBJIN=N,
{{/if}}
{{#if (or (setting "NATPARM" "WORK.1.AM") (setting "NATPARM" "WORK.2.AM"))}}
WORK=((1-2),AM=STD),
{{/if}}
{{/if}}
