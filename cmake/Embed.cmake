# Builds text files into a target, so that an installed program needs no data folder.
# NAME.inc then holds one {"file name", "content"} pair for each file, to include in an initializer list.
function(weber_embed target name)
  set(pairs "")
  foreach(path ${ARGN})
    cmake_path(ABSOLUTE_PATH path)
    cmake_path(GET path FILENAME file)
    file(READ ${path} content)
    string(APPEND pairs "{\"${file}\", R\"embedded(${content})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.inc CONTENT "@pairs@" @ONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  target_compile_options(${target} PRIVATE -Wno-overlength-strings)
endfunction()

# The outlines and the files of the map page, for the libraries and for the Python package.
function(weber_embed_outlines target)
  set(folder ${PROJECT_SOURCE_DIR}/datasets/shipped)
  weber_embed(${target} outlines ${folder}/country_outlines.csv ${folder}/state_outlines.csv)
endfunction()

function(weber_embed_page target)
  find_path(LEAFLET_DIR leaflet.min.js PATHS /usr/share/javascript/leaflet NO_CMAKE_FIND_ROOT_PATH REQUIRED
            DOC "The folder of leaflet.min.js and leaflet.css")
  set(folder ${PROJECT_SOURCE_DIR}/plots/src/plan)
  file(GLOB page CONFIGURE_DEPENDS ${folder}/*.html ${folder}/*.css ${folder}/*.js)
  weber_embed(${target} page ${page} ${LEAFLET_DIR}/leaflet.min.js ${LEAFLET_DIR}/leaflet.css)
endfunction()
