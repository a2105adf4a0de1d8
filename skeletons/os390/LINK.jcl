{{step max-rc=4 rerun="auto"}}
{{takes "MEMBER" type="name" description="The load module to build in the work library"}}
{{takes "MODULES" type="module" list=true description="What it is made of, in order"}}
{{takes "ENTRY" type="name" default="" description="Its entry point"}}
{{takes "AUTOCALL" type="switch" default="Y" description="Resolve what is left from the work library"}}
{{takes "ATTRIBUTES" list=true default="" description="Linkage editor options, such as RENT"}}
#I-STEP-BANNER#
//S#P-STEP#    EXEC PGM=#V-LINKAGE-EDITOR#,COND=(#P-PRIOR-RC#,LT),
//            PARM='LIST,XREF{{#unless AUTOCALL}},NCAL{{/unless}}{{#each ATTRIBUTES}},{{in-quotes this}}{{/each}}'
//SYSPRINT DD SYSOUT=*
//SYSUT1   DD UNIT=#V-TEMPUNIT#,SPACE=(TRK,(#V-TEMPSPACE#,15))
{{#if AUTOCALL}}
//SYSLIB   DD DSN=#V-DSN-SMALOAD#,DISP=SHR
{{/if}}
{{#each (libraries MODULES)}}
//IN{{NUMBER}}#T-12#DD DSN={{this}},DISP=SHR
{{/each}}
//SYSLMOD  DD DSN=#V-DSN-SMALOAD#,DISP=SHR
//SYSLIN   DD *
{{#data "linkage-editor"}}
{{#each MODULES}}
 INCLUDE IN{{NUMBER}}({{this}})
{{/each}}
{{#if ENTRY}}
 ENTRY #ENTRY#
{{/if}}
 NAME #MEMBER#(R)
{{/data}}
/*
