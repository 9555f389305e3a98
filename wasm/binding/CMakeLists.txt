add_library(drobas_binding OBJECT binding.cpp decode.cpp encode.cpp small_blocks.cpp tags.cpp tape.cpp)
target_link_libraries(drobas_binding PUBLIC drobas::core)
target_include_directories(drobas_binding PUBLIC .)
target_compile_options(drobas_binding PUBLIC -Werror=switch)

# A WebAssembly module, of the sources in one folder and what they use of the core.
function(add_module name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE drobas_binding)
  set_target_properties(${name} PROPERTIES SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # Linking at -Oz would choose a C library whose memcpy moves a byte at a time.
  # With TEXTDECODER=1 the glue also runs where there is none, as in jsdom.
  target_link_options(${name} PRIVATE
    --bind -fwasm-exceptions -msimd128 -flto -Os
    -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
    -sALLOW_MEMORY_GROWTH -sMEMORY_GROWTH_GEOMETRIC_STEP=0.05 -sABORTING_MALLOC=0 -sMALLOC=emmalloc
    -sINITIAL_MEMORY=4MB -sTOTAL_STACK=1MB -sWASM_BIGINT -sTEXTDECODER=1 -sINCOMING_MODULE_JS_API=instantiateWasm)
endfunction()

add_module(dro-bas main)
add_module(dro-bas-plan plan)
