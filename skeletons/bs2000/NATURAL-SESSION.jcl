{{step ignore-setup=true}}
{{! Starts the batch nucleus. It reads dynamic parameters up to /EOF, and then commands. }}
#I-ADABAS-LINK#
{{#each (search-chain "NAT")}}
/ADD-FILE-LINK LINK-NAME=BLSLIB{{#if (lt @number 10)}}0{{/if}}{{@number}},FILE-NAME={{this}}
{{/each}}
/START-PROGRAM FROM-FILE=*MODULE(LIBRARY=#V-JOBLIB#,ELEMENT={{setup "#V-NAT-BATCH#"}},PROGRAM-MODE=*ANY,RUN-MODE=*ADVANCED(ALTERNATE-LIBRARIES=*YES))
