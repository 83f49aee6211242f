<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated, and not reviewed by a native speaker. -->
<TS version="2.1" language="fr" sourcelanguage="en">
  <context>
    <name>Subpixel</name>
    <message>
      <source>--bands asks for band {number} as {role}, but {path} has {count}.</source>
      <translation>--bands demande la bande {number} pour {role}, mais {path} en a {count}.</translation>
    </message>
    <message>
      <source>0 is the most accurate picture. 1 looks most like a photograph, but its fine texture is invented.</source>
      <translation>0 donne l'image la plus exacte. 1 ressemble le plus à une photographie, mais sa texture fine est inventée.</translation>
    </message>
    <message>
      <source>A model's name or folder. 'lanczos' is plain interpolation, for comparison.</source>
      <translation>Le nom ou le dossier d'un modèle. 'lanczos' est une simple interpolation, pour comparer.</translation>
    </message>
    <message>
      <source>A raster, a DIMAP or WorldView product (folder, zip or XML), or one file per band.</source>
      <translation>Un raster, un produit DIMAP ou WorldView (dossier, zip ou XML), ou un fichier par bande.</translation>
    </message>
    <message>
      <source>About {time} left</source>
      <translation>Encore environ {time}</translation>
    </message>
    <message>
      <source>Advanced</source>
      <translation>Avancé</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Après</translation>
    </message>
    <message>
      <source>Also write each pixel's expected error: one standard deviation, in stored units.</source>
      <translation>Écrit aussi l'erreur attendue de chaque pixel : un écart type, dans l'unité stockée.</translation>
    </message>
    <message>
      <source>Are MS and PAN swapped? The PAN goes after --pan.</source>
      <translation>MS et PAN sont-elles inversées ? La PAN se donne avec --pan.</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Zone</translation>
    </message>
    <message>
      <source>Bands</source>
      <translation>Bandes</translation>
    </message>
    <message>
      <source>Bands count from 1.</source>
      <translation>Les bandes se comptent à partir de 1.</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Avant</translation>
    </message>
    <message>
      <source>Browse</source>
      <translation>Parcourir</translation>
    </message>
    <message>
      <source>Building overviews</source>
      <translation>Construction des aperçus</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Annuler</translation>
    </message>
    <message>
      <source>Cancelled. Nothing was written.</source>
      <translation>Annulé. Rien n'a été écrit.</translation>
    </message>
    <message>
      <source>Check its permissions, and the disk's free space.</source>
      <translation>Vérifiez ses droits d'accès et l'espace libre du disque.</translation>
    </message>
    <message>
      <source>Check its permissions.</source>
      <translation>Vérifiez ses droits d'accès.</translation>
    </message>
    <message>
      <source>Check that it is what you meant to use, or split it.</source>
      <translation>Vérifiez qu'il s'agit de la bonne entrée, ou découpez-la.</translation>
    </message>
    <message>
      <source>Check the path.</source>
      <translation>Vérifiez le chemin.</translation>
    </message>
    <message>
      <source>Choose a folder that you may write to.</source>
      <translation>Choisissez un dossier où vous pouvez écrire.</translation>
    </message>
    <message>
      <source>Choose a model's folder</source>
      <translation>Choisir le dossier d'un modèle</translation>
    </message>
    <message>
      <source>Choose a raster.</source>
      <translation>Choisissez un raster.</translation>
    </message>
    <message>
      <source>Choose an area that lies on the layer.</source>
      <translation>Choisissez une zone située sur la couche.</translation>
    </message>
    <message>
      <source>Choose an extent on the image, or name the extent's CRS (--extent-crs).</source>
      <translation>Choisissez une emprise sur l'image, ou indiquez son SCR (--extent-crs).</translation>
    </message>
    <message>
      <source>Choose an optical image.</source>
      <translation>Choisissez une image optique.</translation>
    </message>
    <message>
      <source>Choose another model, or leave out --pan.</source>
      <translation>Choisissez un autre modèle, ou omettez --pan.</translation>
    </message>
    <message>
      <source>Choose another model, or leave out --uncertainty.</source>
      <translation>Choisissez un autre modèle, ou omettez --uncertainty.</translation>
    </message>
    <message>
      <source>Choose another name for the output.</source>
      <translation>Choisissez un autre nom pour la sortie.</translation>
    </message>
    <message>
      <source>Choose another name, or replace it with --overwrite.</source>
      <translation>Choisissez un autre nom, ou remplacez le fichier avec --overwrite.</translation>
    </message>
    <message>
      <source>Choose one of: {names}.</source>
      <translation>Choisissez parmi : {names}.</translation>
    </message>
    <message>
      <source>Chooses the invented texture. The same seed gives the same picture.</source>
      <translation>Choisit la texture inventée. La même graine donne la même image.</translation>
    </message>
    <message>
      <source>Close any program that has it open, and check the disk's free space.</source>
      <translation>Fermez tout programme qui l'utilise, et vérifiez l'espace libre du disque.</translation>
    </message>
    <message>
      <source>Cloud masks</source>
      <translation>Masques de nuages</translation>
    </message>
    <message>
      <source>Cloud-free composite</source>
      <translation>Composite sans nuages</translation>
    </message>
    <message>
      <source>Create it, or choose another folder.</source>
      <translation>Créez-le, ou choisissez un autre dossier.</translation>
    </message>
    <message>
      <source>Creation options</source>
      <translation>Options de création</translation>
    </message>
    <message>
      <source>Dates with no dark pixels take the offset of the others, {offset}.</source>
      <translation>Les dates sans pixels sombres prennent le décalage des autres, {offset}.</translation>
    </message>
    <message>
      <source>Device</source>
      <translation>Processeur</translation>
    </message>
    <message>
      <source>Done in {time} on {device}.</source>
      <translation>Terminé en {time} sur {device}.</translation>
    </message>
    <message>
      <source>Download or export it again.</source>
      <translation>Téléchargez-le ou exportez-le de nouveau.</translation>
    </message>
    <message>
      <source>Download the imagery, or export the layer as a GeoTIFF, and open that.</source>
      <translation>Téléchargez les images, ou exportez la couche en GeoTIFF, et ouvrez ce fichier.</translation>
    </message>
    <message>
      <source>Download the product again from its provider.</source>
      <translation>Téléchargez de nouveau le produit chez son fournisseur.</translation>
    </message>
    <message>
      <source>Download the whole product again, and keep its folders as they are.</source>
      <translation>Téléchargez de nouveau le produit entier, et gardez ses dossiers tels quels.</translation>
    </message>
    <message>
      <source>Drag a rectangle on the map.</source>
      <translation>Tracez un rectangle sur la carte.</translation>
    </message>
    <message>
      <source>Draw on the map…</source>
      <translation>Dessiner sur la carte…</translation>
    </message>
    <message>
      <source>Each band of {path} is taken as one date.</source>
      <translation>Chaque bande de {path} est prise pour une date.</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Emprise</translation>
    </message>
    <message>
      <source>Extent's CRS</source>
      <translation>SCR de l'emprise</translation>
    </message>
    <message>
      <source>Faithful</source>
      <translation>Fidèle</translation>
    </message>
    <message>
      <source>Files…</source>
      <translation>Fichiers…</translation>
    </message>
    <message>
      <source>Folder…</source>
      <translation>Dossier…</translation>
    </message>
    <message>
      <source>Frames</source>
      <translation>Images</translation>
    </message>
    <message>
      <source>Free some space, or choose another folder or a smaller extent.</source>
      <translation>Libérez de l'espace, ou choisissez un autre dossier ou une emprise plus petite.</translation>
    </message>
    <message>
      <source>Fuse several views</source>
      <translation>Fusionner plusieurs vues</translation>
    </message>
    <message>
      <source>Fuses any number of views, in any order. Trained on real PROBA-V scenes.</source>
      <translation>Fusionne autant de vues que voulu, dans n'importe quel ordre. Entraîné sur de vraies scènes PROBA-V.</translation>
    </message>
    <message>
      <source>Fuses views of one place, such as PROBA-V's, into an image three times as fine.</source>
      <translation>Fusionne des vues d'un même lieu, comme celles de PROBA-V, en une image trois fois plus fine.</translation>
    </message>
    <message>
      <source>GDAL refused the creation options (--co): {reason}.</source>
      <translation>GDAL a refusé les options de création (--co) : {reason}.</translation>
    </message>
    <message>
      <source>GeoTIFF creation options as KEY=VALUE, such as COMPRESS=ZSTD.</source>
      <translation>Options de création GeoTIFF sous la forme CLÉ=VALEUR, par exemple COMPRESS=ZSTD.</translation>
    </message>
    <message>
      <source>Give a code such as EPSG:4326.</source>
      <translation>Donnez un code tel que EPSG:4326.</translation>
    </message>
    <message>
      <source>Give a model's folder, or one of: {names}.</source>
      <translation>Donnez le dossier d'un modèle, ou l'un de ces noms : {names}.</translation>
    </message>
    <message>
      <source>Give a number from {least} to {most}.</source>
      <translation>Donnez un nombre de {least} à {most}.</translation>
    </message>
    <message>
      <source>Give a whole number from {least} to {most}.</source>
      <translation>Donnez un nombre entier de {least} à {most}.</translation>
    </message>
    <message>
      <source>Give frames that have the same bands.</source>
      <translation>Donnez des images qui ont les mêmes bandes.</translation>
    </message>
    <message>
      <source>Give one mask per frame, in the same order, with 0 for cloud.</source>
      <translation>Donnez un masque par image, dans le même ordre, avec 0 pour les nuages.</translation>
    </message>
    <message>
      <source>Give one of them, or merge them with the composite job.</source>
      <translation>N'en donnez qu'une, ou réunissez-les avec le traitement composite.</translation>
    </message>
    <message>
      <source>Give one scene, choose bands with --bands, or merge dates with the composite job.</source>
      <translation>Donnez une seule scène, choisissez les bandes avec --bands, ou réunissez les dates avec le traitement composite.</translation>
    </message>
    <message>
      <source>Give one with --pan, or choose another model.</source>
      <translation>Donnez-en une avec --pan, ou choisissez un autre modèle.</translation>
    </message>
    <message>
      <source>Give red, green and blue (B04, B03, B02), and NIR (B08) if you have it. If they are there, say where, as in --bands red=3,green=2,blue=1,nir=4.</source>
      <translation>Donnez le rouge, le vert et le bleu (B04, B03, B02), et le PIR (B08) si vous l'avez. S'ils sont présents, indiquez où, comme dans --bands red=3,green=2,blue=1,nir=4.</translation>
    </message>
    <message>
      <source>Give the DIM file of the one that you want.</source>
      <translation>Donnez le fichier DIM de celle que vous voulez.</translation>
    </message>
    <message>
      <source>Give the folder that holds the images themselves.</source>
      <translation>Donnez le dossier qui contient les images elles-mêmes.</translation>
    </message>
    <message>
      <source>Group</source>
      <translation>Groupe</translation>
    </message>
    <message>
      <source>HighRes-net (Deudon et al. 2020) at half width, for comparison.</source>
      <translation>HighRes-net (Deudon et al. 2020) à demi-largeur, pour comparer.</translation>
    </message>
    <message>
      <source>How many CPU threads to use. By default, one per core.</source>
      <translation>Nombre de fils d'exécution. Par défaut, un par cœur.</translation>
    </message>
    <message>
      <source>If you are offline, download the ONNX Runtime wheel for Python {version} elsewhere and unzip it into {folder}. Otherwise run this with any Python that has pip, then restart QGIS: {command}</source>
      <translation>Si vous êtes hors ligne, téléchargez ailleurs le paquet wheel d'ONNX Runtime pour Python {version} et décompressez-le dans {folder}. Sinon, lancez ceci avec n'importe quel Python doté de pip, puis redémarrez QGIS : {command}</translation>
    </message>
    <message>
      <source>In QGIS, install it from the Subpixel panel. Elsewhere: pip install onnxruntime</source>
      <translation>Dans QGIS, installez-le depuis le panneau Subpixel. Ailleurs : pip install onnxruntime</translation>
    </message>
    <message>
      <source>Install ONNX Runtime</source>
      <translation>Installer ONNX Runtime</translation>
    </message>
    <message>
      <source>Install a build of ONNX Runtime for it, or use --device auto.</source>
      <translation>Installez une version d'ONNX Runtime qui le prend en charge, ou utilisez --device auto.</translation>
    </message>
    <message>
      <source>Install one with: pip install rasterio</source>
      <translation>Installez-en une avec : pip install rasterio</translation>
    </message>
    <message>
      <source>Installing ONNX Runtime</source>
      <translation>Installation d'ONNX Runtime</translation>
    </message>
    <message>
      <source>Installing in the background…</source>
      <translation>Installation en arrière-plan…</translation>
    </message>
    <message>
      <source>It had already finished: {path}</source>
      <translation>Le traitement était déjà terminé : {path}</translation>
    </message>
    <message>
      <source>It is left out, as if under cloud.</source>
      <translation>Elle est écartée, comme si elle était sous les nuages.</translation>
    </message>
    <message>
      <source>Job</source>
      <translation>Traitement</translation>
    </message>
    <message>
      <source>L1C and L2A dates are mixed, so haze will tint the composite.</source>
      <translation>Des dates L1C et L2A sont mélangées : le voile atmosphérique teintera le composite.</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Couche</translation>
    </message>
    <message>
      <source>Leave it out.</source>
      <translation>Retirez ce fichier.</translation>
    </message>
    <message>
      <source>Leave out the extent's CRS (--extent-crs).</source>
      <translation>Omettez le SCR de l'emprise (--extent-crs).</translation>
    </message>
    <message>
      <source>Leave the band out with --bands.</source>
      <translation>Écartez cette bande avec --bands.</translation>
    </message>
    <message>
      <source>Make composite</source>
      <translation>Créer le composite</translation>
    </message>
    <message>
      <source>Map view</source>
      <translation>Vue de la carte</translation>
    </message>
    <message>
      <source>Merges Sentinel-2 dates into one cloud-free image, ready to super-resolve.</source>
      <translation>Réunit des dates Sentinel-2 en une image sans nuages, prête à être super-résolue.</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modèle</translation>
    </message>
    <message>
      <source>Multispectral</source>
      <translation>Multispectral</translation>
    </message>
    <message>
      <source>Multispectral image</source>
      <translation>Image multispectrale</translation>
    </message>
    <message>
      <source>NIR</source>
      <translation>PIR</translation>
    </message>
    <message>
      <source>No area is drawn yet.</source>
      <translation>Aucune zone n'est encore dessinée.</translation>
    </message>
    <message>
      <source>No cloud masks were found, so every pixel is taken as clear.</source>
      <translation>Aucun masque de nuages n'a été trouvé : tous les pixels sont tenus pour dégagés.</translation>
    </message>
    <message>
      <source>No data at the middle of the map</source>
      <translation>Pas de données au centre de la carte</translation>
    </message>
    <message>
      <source>No date is clear in {share} of the area.</source>
      <translation>Aucune date n'est dégagée sur {share} de la zone.</translation>
    </message>
    <message>
      <source>No preview</source>
      <translation>Pas d'aperçu</translation>
    </message>
    <message>
      <source>No raster library can be loaded ({reason}).</source>
      <translation>Aucune bibliothèque raster ne peut être chargée ({reason}).</translation>
    </message>
    <message>
      <source>No view is clear in {share} of the image. Cloudy pixels were used there.</source>
      <translation>Aucune vue n'est dégagée sur {share} de l'image. Des pixels nuageux y ont été utilisés.</translation>
    </message>
    <message>
      <source>No {missing} band was recognised in {path}. It has {count} band(s): {names}.</source>
      <translation>Aucune bande {missing} n'a été reconnue dans {path}. Il y a {count} bande(s) : {names}.</translation>
    </message>
    <message>
      <source>Not written</source>
      <translation>Non écrit</translation>
    </message>
    <message>
      <source>ONNX Runtime cannot be loaded ({reason}).</source>
      <translation>ONNX Runtime ne peut pas être chargé ({reason}).</translation>
    </message>
    <message>
      <source>ONNX Runtime could not be installed ({reason}).</source>
      <translation>ONNX Runtime n'a pas pu être installé ({reason}).</translation>
    </message>
    <message>
      <source>ONNX Runtime is not installed. Open the Subpixel panel (Raster &gt; Subpixel) and click Install.</source>
      <translation>ONNX Runtime n'est pas installé. Ouvrez le panneau Subpixel (Raster &gt; Subpixel) et cliquez sur Installer.</translation>
    </message>
    <message>
      <source>Offset</source>
      <translation>Décalage</translation>
    </message>
    <message>
      <source>One mask per frame, in the same order, with 0 for cloud. QM and SM files beside the frames are found without this.</source>
      <translation>Un masque par image, dans le même ordre, avec 0 pour les nuages. Les fichiers QM et SM voisins des images sont trouvés d'office.</translation>
    </message>
    <message>
      <source>One scene: a raster, a product (folder, zip or XML), or one file per band.</source>
      <translation>Une scène : un raster, un produit (dossier, zip ou XML), ou un fichier par bande.</translation>
    </message>
    <message>
      <source>Only the 10 m bands ({names}) are used. The 20 m and 60 m bands, and any others, are left out.</source>
      <translation>Seules les bandes à 10 m ({names}) sont utilisées. Les bandes à 20 m et 60 m, et toutes les autres, sont écartées.</translation>
    </message>
    <message>
      <source>Open a satellite image, or choose one here.</source>
      <translation>Ouvrez une image satellite, ou choisissez-en une ici.</translation>
    </message>
    <message>
      <source>Other folder…</source>
      <translation>Autre dossier…</translation>
    </message>
    <message>
      <source>Output</source>
      <translation>Sortie</translation>
    </message>
    <message>
      <source>Overwrite</source>
      <translation>Écraser</translation>
    </message>
    <message>
      <source>PAN</source>
      <translation>PAN</translation>
    </message>
    <message>
      <source>Plain Lanczos interpolation: the control. It adds no detail.</source>
      <translation>Simple interpolation de Lanczos : le témoin. Elle n'ajoute aucun détail.</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>Aperçu</translation>
    </message>
    <message>
      <source>Put the file back, or build the layer again.</source>
      <translation>Remettez le fichier en place, ou reconstruisez la couche.</translation>
    </message>
    <message>
      <source>Ran on: {device}</source>
      <translation>Exécuté sur : {device}</translation>
    </message>
    <message>
      <source>Realism</source>
      <translation>Réalisme</translation>
    </message>
    <message>
      <source>Realistic</source>
      <translation>Réaliste</translation>
    </message>
    <message>
      <source>Repair it, or export the model again.</source>
      <translation>Réparez-le, ou exportez de nouveau le modèle.</translation>
    </message>
    <message>
      <source>Replace the output if it exists.</source>
      <translation>Remplace la sortie si elle existe.</translation>
    </message>
    <message>
      <source>See GDAL's list of GeoTIFF options.</source>
      <translation>Consultez la liste des options GeoTIFF de GDAL.</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Graine</translation>
    </message>
    <message>
      <source>Sentinel-2 from 10 m to 2.5 m. Trained on input simulated from aerial imagery.</source>
      <translation>Sentinel-2 de 10 m à 2,5 m. Entraîné sur des entrées simulées à partir d'images aériennes.</translation>
    </message>
    <message>
      <source>Sentinel-2 scene</source>
      <translation>Scène Sentinel-2</translation>
    </message>
    <message>
      <source>Sentinel-2 scenes</source>
      <translation>Scènes Sentinel-2</translation>
    </message>
    <message>
      <source>Several dates: rasters, products, their band files, or a folder of them.</source>
      <translation>Plusieurs dates : rasters, produits, leurs fichiers de bandes, ou un dossier qui les contient.</translation>
    </message>
    <message>
      <source>Sharpen multispectral (Pléiades)</source>
      <translation>Affiner le multispectral (Pléiades)</translation>
    </message>
    <message>
      <source>Sharpens Pléiades-like bands with their PAN, or four times without one.</source>
      <translation>Affine des bandes de type Pléiades avec leur PAN, ou quatre fois sans elle.</translation>
    </message>
    <message>
      <source>Sharpens Sentinel-2's red, green, blue and NIR from 10 m to 2.5 m.</source>
      <translation>Affine le rouge, le vert, le bleu et le PIR de Sentinel-2 de 10 m à 2,5 m.</translation>
    </message>
    <message>
      <source>Show or hide the Subpixel panel</source>
      <translation>Afficher ou masquer le panneau Subpixel</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>Solveur</translation>
    </message>
    <message>
      <source>Solver and steps have no effect while realism is 0.</source>
      <translation>Le solveur et les pas sont sans effet tant que le réalisme vaut 0.</translation>
    </message>
    <message>
      <source>Statistic</source>
      <translation>Statistique</translation>
    </message>
    <message>
      <source>Steps</source>
      <translation>Pas</translation>
    </message>
    <message>
      <source>Super-resolve Sentinel-2</source>
      <translation>Super-résoudre Sentinel-2</translation>
    </message>
    <message>
      <source>Super-resolve layer</source>
      <translation>Super-résoudre la couche</translation>
    </message>
    <message>
      <source>Super-resolve with Subpixel…</source>
      <translation>Super-résoudre avec Subpixel…</translation>
    </message>
    <message>
      <source>Temporary file</source>
      <translation>Fichier temporaire</translation>
    </message>
    <message>
      <source>The CRS of the extent, if it is not the input's.</source>
      <translation>Le SCR de l'emprise, s'il diffère de celui de l'entrée.</translation>
    </message>
    <message>
      <source>The GPU failed ({reason}). Going on with the CPU.</source>
      <translation>Le GPU a échoué ({reason}). Le CPU prend le relais.</translation>
    </message>
    <message>
      <source>The GPU ran out of memory. Trying smaller tiles.</source>
      <translation>Le GPU a manqué de mémoire. Essai avec des tuiles plus petites.</translation>
    </message>
    <message>
      <source>The GeoTIFF to write.</source>
      <translation>Le GeoTIFF à écrire.</translation>
    </message>
    <message>
      <source>The ODE solver that draws texture. By default, the model's own.</source>
      <translation>Le solveur d'EDO qui dessine la texture. Par défaut, celui du modèle.</translation>
    </message>
    <message>
      <source>The PAN was {x}, {y} pixels off its bands, and is moved onto them.</source>
      <translation>La PAN était décalée de {x}, {y} pixels par rapport à ses bandes ; elle est recalée sur elles.</translation>
    </message>
    <message>
      <source>The PAN {pan} is no finer than {path}.</source>
      <translation>La PAN {pan} n'est pas plus fine que {path}.</translation>
    </message>
    <message>
      <source>The PAN {pan} is over {most} times finer than {path}.</source>
      <translation>La PAN {pan} est plus de {most} fois plus fine que {path}.</translation>
    </message>
    <message>
      <source>The PAN {path} has {count} bands, not one.</source>
      <translation>La PAN {path} a {count} bandes au lieu d'une.</translation>
    </message>
    <message>
      <source>The counts that were added to reflectance x 10000: 1000 or 0, with either sign. By default it is read from the file, or inferred from dark pixels.</source>
      <translation>Les comptes ajoutés à la réflectance x 10000 : 1000 ou 0, quel que soit le signe. Par défaut, la valeur est lue dans le fichier ou déduite des pixels sombres.</translation>
    </message>
    <message>
      <source>The detail of {pan} hardly matches that of {path}. They may show different ground.</source>
      <translation>Les détails de {pan} correspondent mal à ceux de {path}. Il s'agit peut-être de lieux différents.</translation>
    </message>
    <message>
      <source>The device {name} cannot be used: {reason}.</source>
      <translation>Le processeur {name} est inutilisable : {reason}.</translation>
    </message>
    <message>
      <source>The disk may be full: free some space, or choose another folder.</source>
      <translation>Le disque est peut-être plein : libérez de l'espace, ou choisissez un autre dossier.</translation>
    </message>
    <message>
      <source>The download probably needed a login. Download it again.</source>
      <translation>Le téléchargement exigeait sans doute une connexion. Téléchargez-le de nouveau.</translation>
    </message>
    <message>
      <source>The extent {extent} lies outside {path}, which covers {bounds}.</source>
      <translation>L'emprise {extent} est en dehors de {path}, qui couvre {bounds}.</translation>
    </message>
    <message>
      <source>The extent's CRS (--extent-crs), {crs}, is not known.</source>
      <translation>Le SCR de l'emprise (--extent-crs), {crs}, est inconnu.</translation>
    </message>
    <message>
      <source>The folder of the output {path} does not exist.</source>
      <translation>Le dossier de la sortie {path} n'existe pas.</translation>
    </message>
    <message>
      <source>The largest tile's side, in input pixels. It changes memory and speed, not the picture.</source>
      <translation>Le côté de la plus grande tuile, en pixels d'entrée. Il change la mémoire et la vitesse, pas l'image.</translation>
    </message>
    <message>
      <source>The layer {name} has no raster file. Web maps (WMS, XYZ) send pictures for display, not the sensor's values.</source>
      <translation>La couche {name} n'a pas de fichier raster. Les cartes en ligne (WMS, XYZ) envoient des images pour l'affichage, pas les valeurs du capteur.</translation>
    </message>
    <message>
      <source>The machine ran out of memory.</source>
      <translation>La machine a manqué de mémoire.</translation>
    </message>
    <message>
      <source>The mask {path} does not match the size, place or bands of its frame {other}.</source>
      <translation>Le masque {path} ne correspond pas à la taille, à la position ou aux bandes de son image {other}.</translation>
    </message>
    <message>
      <source>The mean is smoothest, but needs cloud masks (SCL). The median rejects clouds by itself.</source>
      <translation>La moyenne est la plus lisse, mais demande des masques de nuages (SCL). La médiane écarte les nuages d'elle-même.</translation>
    </message>
    <message>
      <source>The middle of the map. Drag the divider, or use the arrow keys.</source>
      <translation>Le centre de la carte. Faites glisser le séparateur, ou utilisez les flèches.</translation>
    </message>
    <message>
      <source>The model {name} cannot be run: {reason}.</source>
      <translation>Le modèle {name} ne peut pas être exécuté : {reason}.</translation>
    </message>
    <message>
      <source>The model {name} cannot use a PAN.</source>
      <translation>Le modèle {name} ne peut pas utiliser de PAN.</translation>
    </message>
    <message>
      <source>The model {name} does not estimate its error.</source>
      <translation>Le modèle {name} n'estime pas son erreur.</translation>
    </message>
    <message>
      <source>The model {name} ignores realism.</source>
      <translation>Le modèle {name} ignore le réalisme.</translation>
    </message>
    <message>
      <source>The model {name} is for the {job} job.</source>
      <translation>Le modèle {name} sert au traitement {job}.</translation>
    </message>
    <message>
      <source>The model {name} is of an unknown kind, {kind}.</source>
      <translation>Le modèle {name} est d'un type inconnu, {kind}.</translation>
    </message>
    <message>
      <source>The model {name} needs a PAN, and none was found.</source>
      <translation>Le modèle {name} a besoin d'une PAN, et aucune n'a été trouvée.</translation>
    </message>
    <message>
      <source>The model {name} takes no {band} band.</source>
      <translation>Le modèle {name} n'accepte pas de bande {band}.</translation>
    </message>
    <message>
      <source>The models need ONNX Runtime, a one-time download into your QGIS profile. It needs no administrator rights.</source>
      <translation>Les modèles ont besoin d'ONNX Runtime, téléchargé une seule fois dans votre profil QGIS. Aucun droit d'administrateur n'est requis.</translation>
    </message>
    <message>
      <source>The output {path} already exists.</source>
      <translation>La sortie {path} existe déjà.</translation>
    </message>
    <message>
      <source>The output {path} is a folder.</source>
      <translation>La sortie {path} est un dossier.</translation>
    </message>
    <message>
      <source>The output {path} is not a regular file.</source>
      <translation>La sortie {path} n'est pas un fichier ordinaire.</translation>
    </message>
    <message>
      <source>The output {path} is one of the inputs.</source>
      <translation>La sortie {path} est l'une des entrées.</translation>
    </message>
    <message>
      <source>The panchromatic image. A product's own is found without this.</source>
      <translation>L'image panchromatique. Celle d'un produit est trouvée d'office.</translation>
    </message>
    <message>
      <source>The pixels of {path} are {found}; the model expects {expected}. The detail that it adds may be wrong.</source>
      <translation>Les pixels de {path} font {found} ; le modèle attend {expected}. Les détails qu'il ajoute peuvent être faux.</translation>
    </message>
    <message>
      <source>The solver's steps: more draw stronger texture, and take longer. By default, the model's own.</source>
      <translation>Les pas du solveur : plus il y en a, plus la texture est marquée et le calcul long. Par défaut, ceux du modèle.</translation>
    </message>
    <message>
      <source>The {job} job has no option {name}.</source>
      <translation>Le traitement {job} n'a pas d'option {name}.</translation>
    </message>
    <message>
      <source>Their clouds will show in the mean: use --statistic median.</source>
      <translation>Leurs nuages se verront dans la moyenne : utilisez --statistic median.</translation>
    </message>
    <message>
      <source>There are {masks} masks ({path}) for {frames} frames.</source>
      <translation>Il y a {masks} masques ({path}) pour {frames} images.</translation>
    </message>
    <message>
      <source>There is no model {name}.</source>
      <translation>Il n'y a pas de modèle {name}.</translation>
    </message>
    <message>
      <source>This QGIS has no pip to install with.</source>
      <translation>Ce QGIS n'a pas de pip pour faire l'installation.</translation>
    </message>
    <message>
      <source>Threads</source>
      <translation>Fils d'exécution</translation>
    </message>
    <message>
      <source>Tile size</source>
      <translation>Taille de tuile</translation>
    </message>
    <message>
      <source>Toward Realistic, fine texture is invented, not observed.</source>
      <translation>Vers Réaliste, la texture fine est inventée, pas observée.</translation>
    </message>
    <message>
      <source>Two outputs are both named {path}.</source>
      <translation>Deux sorties portent le même nom, {path}.</translation>
    </message>
    <message>
      <source>Uncertainty</source>
      <translation>Incertitude</translation>
    </message>
    <message>
      <source>Upgrade Subpixel.</source>
      <translation>Mettez Subpixel à jour.</translation>
    </message>
    <message>
      <source>Use a smaller --tile-size or --threads 1.</source>
      <translation>Réduisez --tile-size, ou utilisez --threads 1.</translation>
    </message>
    <message>
      <source>Use an MS and a PAN of the same ground.</source>
      <translation>Utilisez une MS et une PAN du même lieu.</translation>
    </message>
    <message>
      <source>Use bands of one scene, at one resolution and with one extent.</source>
      <translation>Utilisez les bandes d'une seule scène, de même résolution et de même emprise.</translation>
    </message>
    <message>
      <source>Use georeferenced images of one place.</source>
      <translation>Utilisez des images géoréférencées d'un même lieu.</translation>
    </message>
    <message>
      <source>Using the PAN {path}.</source>
      <translation>La PAN {path} est utilisée.</translation>
    </message>
    <message>
      <source>Views of one place: rasters, PROBA-V products, a folder of them, or one file with a band per date.</source>
      <translation>Des vues d'un même lieu : rasters, produits PROBA-V, un dossier qui les contient, ou un fichier avec une bande par date.</translation>
    </message>
    <message>
      <source>Where the model runs. 'auto' takes the best GPU that works, else the CPU.</source>
      <translation>Où le modèle s'exécute. 'auto' prend le meilleur GPU qui fonctionne, sinon le CPU.</translation>
    </message>
    <message>
      <source>Which band is which, counting from 1, as in red=3,green=2,blue=1,nir=4.</source>
      <translation>Le rôle de chaque bande, en comptant à partir de 1, comme dans red=3,green=2,blue=1,nir=4.</translation>
    </message>
    <message>
      <source>Whole layer</source>
      <translation>Couche entière</translation>
    </message>
    <message>
      <source>With a PAN: BDSD (Garzelli et al. 2008).</source>
      <translation>Avec une PAN : BDSD (Garzelli et al. 2008).</translation>
    </message>
    <message>
      <source>With a PAN: SFIM (Liu 2000). The fastest.</source>
      <translation>Avec une PAN : SFIM (Liu 2000). Le plus rapide.</translation>
    </message>
    <message>
      <source>With a PAN: a network, trained on simulated pairs.</source>
      <translation>Avec une PAN : un réseau, entraîné sur des paires simulées.</translation>
    </message>
    <message>
      <source>Without a PAN: RedNet30, the choice of Müller et al. 2020, narrowed.</source>
      <translation>Sans PAN : RedNet30, le choix de Müller et al. 2020, en plus étroit.</translation>
    </message>
    <message>
      <source>Without a PAN: four times as fine. Trained mostly on simulated input.</source>
      <translation>Sans PAN : quatre fois plus fin. Entraîné surtout sur des entrées simulées.</translation>
    </message>
    <message>
      <source>Work only on XMIN YMIN XMAX YMAX, snapped outward to whole input pixels. Each minimum must be below its maximum.</source>
      <translation>Ne traite que XMIN YMIN XMAX YMAX, élargi aux pixels d'entrée entiers. Chaque minimum doit être inférieur à son maximum.</translation>
    </message>
    <message>
      <source>automatic</source>
      <translation>automatique</translation>
    </message>
    <message>
      <source>bands</source>
      <translation>bandes</translation>
    </message>
    <message>
      <source>blue</source>
      <translation>bleu</translation>
    </message>
    <message>
      <source>bytes</source>
      <translation>octets</translation>
    </message>
    <message>
      <source>bytes of XML</source>
      <translation>octets de XML</translation>
    </message>
    <message>
      <source>green</source>
      <translation>vert</translation>
    </message>
    <message>
      <source>input files</source>
      <translation>fichiers d'entrée</translation>
    </message>
    <message>
      <source>it has no '{name}' graph</source>
      <translation>il n'a pas de graphe '{name}'</translation>
    </message>
    <message>
      <source>it is not a JSON object</source>
      <translation>ce n'est pas un objet JSON</translation>
    </message>
    <message>
      <source>its field '{name}' is missing or wrong</source>
      <translation>son champ '{name}' est absent ou incorrect</translation>
    </message>
    <message>
      <source>its libraries or its driver are missing</source>
      <translation>ses bibliothèques ou son pilote sont absents</translation>
    </message>
    <message>
      <source>its output does not have the card's scale and bands</source>
      <translation>sa sortie n'a pas l'échelle et les bandes de sa fiche</translation>
    </message>
    <message>
      <source>pixels</source>
      <translation>pixels</translation>
    </message>
    <message>
      <source>pixels on one side</source>
      <translation>pixels de côté</translation>
    </message>
    <message>
      <source>realism {value}</source>
      <translation>réalisme {value}</translation>
    </message>
    <message>
      <source>red</source>
      <translation>rouge</translation>
    </message>
    <message>
      <source>the graph {name} is not in the model's folder</source>
      <translation>le graphe {name} n'est pas dans le dossier du modèle</translation>
    </message>
    <message>
      <source>this ONNX Runtime does not offer it</source>
      <translation>cet ONNX Runtime ne le propose pas</translation>
    </message>
    <message>
      <source>zip members</source>
      <translation>fichiers dans le zip</translation>
    </message>
    <message>
      <source>{count} Sentinel-2 date(s)</source>
      <translation>{count} date(s) Sentinel-2</translation>
    </message>
    <message>
      <source>{count} of {total} dates have no cloud mask (SCL).</source>
      <translation>{count} dates sur {total} n'ont pas de masque de nuages (SCL).</translation>
    </message>
    <message>
      <source>{count} view(s)</source>
      <translation>{count} vue(s)</translation>
    </message>
    <message>
      <source>{flag} cannot be {value}.</source>
      <translation>{flag} ne peut pas valoir {value}.</translation>
    </message>
    <message>
      <source>{label} ({flag}) is missing.</source>
      <translation>Il manque {label} ({flag}).</translation>
    </message>
    <message>
      <source>{output}, in roughly {time}</source>
      <translation>{output}, en {time} environ</translation>
    </message>
    <message>
      <source>{path} (with {count} more)</source>
      <translation>{path} (et {count} de plus)</translation>
    </message>
    <message>
      <source>{path} and the PAN {pan} do not overlap.</source>
      <translation>{path} et la PAN {pan} ne se recouvrent pas.</translation>
    </message>
    <message>
      <source>{path} and {other} are not on the same pixel grid.</source>
      <translation>{path} et {other} ne sont pas sur la même grille de pixels.</translation>
    </message>
    <message>
      <source>{path} and {other} cannot be aligned: they are neither both georeferenced, nor plain images of one size.</source>
      <translation>{path} et {other} ne peuvent pas être alignés : ils ne sont ni tous deux géoréférencés, ni de simples images de même taille.</translation>
    </message>
    <message>
      <source>{path} and {other} have different numbers of bands.</source>
      <translation>{path} et {other} n'ont pas le même nombre de bandes.</translation>
    </message>
    <message>
      <source>{path} and {other} show different places.</source>
      <translation>{path} et {other} montrent des lieux différents.</translation>
    </message>
    <message>
      <source>{path} and {pan} are aligned by their sizes.</source>
      <translation>{path} et {pan} sont alignés d'après leurs tailles.</translation>
    </message>
    <message>
      <source>{path} and {pan} differ in shape, and have no coordinates.</source>
      <translation>{path} et {pan} n'ont pas la même forme, et n'ont pas de coordonnées.</translation>
    </message>
    <message>
      <source>{path} cannot be created ({reason}).</source>
      <translation>{path} ne peut pas être créé ({reason}).</translation>
    </message>
    <message>
      <source>{path} cannot be read: it is cut short, damaged or not a raster ({reason}).</source>
      <translation>{path} est illisible : il est tronqué, endommagé, ou n'est pas un raster ({reason}).</translation>
    </message>
    <message>
      <source>{path} cannot be used ({reason}).</source>
      <translation>{path} est inutilisable ({reason}).</translation>
    </message>
    <message>
      <source>{path} could not be written ({reason}).</source>
      <translation>{path} n'a pas pu être écrit ({reason}).</translation>
    </message>
    <message>
      <source>{path} declares an offset of {offset} counts, but its dark pixels are at {darkest}, so it has been removed already and is ignored. Override this with --offset {offset}.</source>
      <translation>{path} déclare un décalage de {offset} comptes, mais ses pixels sombres sont à {darkest} : il a déjà été retiré, et il est ignoré. Pour l'imposer, utilisez --offset {offset}.</translation>
    </message>
    <message>
      <source>{path} declares no offset, which is trusted, although its dark pixels are at {darkest} counts. Override this with --offset 1000.</source>
      <translation>{path} ne déclare aucun décalage, ce qui est admis, bien que ses pixels sombres soient à {darkest} comptes. Sinon, utilisez --offset 1000.</translation>
    </message>
    <message>
      <source>{path} does not exist.</source>
      <translation>{path} n'existe pas.</translation>
    </message>
    <message>
      <source>{path} does not have PROBA-V's four bands.</source>
      <translation>{path} n'a pas les quatre bandes de PROBA-V.</translation>
    </message>
    <message>
      <source>{path} does not list the four 10 m bands.</source>
      <translation>{path} ne mentionne pas les quatre bandes à 10 m.</translation>
    </message>
    <message>
      <source>{path} does not name its bands, so they keep their order. Name them with --bands.</source>
      <translation>{path} ne nomme pas ses bandes : elles gardent leur ordre. Nommez-les avec --bands.</translation>
    </message>
    <message>
      <source>{path} does not name its bands. Assuming {guess}; override this with --bands.</source>
      <translation>{path} ne nomme pas ses bandes. Hypothèse : {guess} ; corrigez-la avec --bands.</translation>
    </message>
    <message>
      <source>{path} does not show the same place as the other frames.</source>
      <translation>{path} ne montre pas le même lieu que les autres images.</translation>
    </message>
    <message>
      <source>{path} exists. Replace it?</source>
      <translation>{path} existe. Le remplacer ?</translation>
    </message>
    <message>
      <source>{path} has a geotransform that gives its pixels no size.</source>
      <translation>{path} a une géotransformation qui ne donne aucune taille à ses pixels.</translation>
    </message>
    <message>
      <source>{path} has a scale or offset that is not a usable number.</source>
      <translation>{path} a une échelle ou un décalage qui n'est pas un nombre utilisable.</translation>
    </message>
    <message>
      <source>{path} has card format {found}, but this Subpixel reads up to {known}.</source>
      <translation>{path} a le format de fiche {found}, mais ce Subpixel lit jusqu'au format {known}.</translation>
    </message>
    <message>
      <source>{path} has dark pixels at {darkest} counts, so an offset of 1000 is assumed. Override this with --offset 0.</source>
      <translation>{path} a des pixels sombres à {darkest} comptes : un décalage de 1000 est supposé. Sinon, utilisez --offset 0.</translation>
    </message>
    <message>
      <source>{path} has dark pixels at {darkest} counts, so no offset is assumed. Override this with --offset 1000.</source>
      <translation>{path} a des pixels sombres à {darkest} comptes : aucun décalage n'est supposé. Sinon, utilisez --offset 1000.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so an extent in a CRS cannot be placed on it.</source>
      <translation>{path} n'a pas de SCR : une emprise exprimée dans un SCR ne peut pas y être placée.</translation>
    </message>
    <message>
      <source>{path} has no NIR band, so the composite has none.</source>
      <translation>{path} n'a pas de bande PIR : le composite n'en a donc pas.</translation>
    </message>
    <message>
      <source>{path} has no cloud mask, although other frames do.</source>
      <translation>{path} n'a pas de masque de nuages, contrairement à d'autres images.</translation>
    </message>
    <message>
      <source>{path} has no pixels darker than {darkest} counts, so its offset cannot be told. Set it with --offset 0 or --offset 1000.</source>
      <translation>{path} n'a aucun pixel sous {darkest} comptes : son décalage est indéterminable. Fixez-le avec --offset 0 ou --offset 1000.</translation>
    </message>
    <message>
      <source>{path} has {count} bands that could be {band}, perhaps of several dates.</source>
      <translation>{path} a {count} bandes qui pourraient être {band}, peut-être de plusieurs dates.</translation>
    </message>
    <message>
      <source>{path} holds complex numbers, not reflectance.</source>
      <translation>{path} contient des nombres complexes, pas des réflectances.</translation>
    </message>
    <message>
      <source>{path} holds no frames.</source>
      <translation>{path} ne contient aucune vue.</translation>
    </message>
    <message>
      <source>{path} holds no image.</source>
      <translation>{path} ne contient aucune image.</translation>
    </message>
    <message>
      <source>{path} holds no product and no raster files.</source>
      <translation>{path} ne contient ni produit ni fichier raster.</translation>
    </message>
    <message>
      <source>{path} holds {count} Sentinel-2 products.</source>
      <translation>{path} contient {count} produits Sentinel-2.</translation>
    </message>
    <message>
      <source>{path} holds {count} acquisitions.</source>
      <translation>{path} contient {count} acquisitions.</translation>
    </message>
    <message>
      <source>{path} is 8-bit: it is taken as a true-colour picture, not as reflectance.</source>
      <translation>{path} est en 8 bits : il est pris pour une image en couleurs naturelles, pas pour des réflectances.</translation>
    </message>
    <message>
      <source>{path} is a web page (HTML), not an image.</source>
      <translation>{path} est une page web (HTML), pas une image.</translation>
    </message>
    <message>
      <source>{path} is an 8-bit picture, but other dates are reflectance.</source>
      <translation>{path} est une image en 8 bits, alors que d'autres dates sont en réflectance.</translation>
    </message>
    <message>
      <source>{path} is empty.</source>
      <translation>{path} est vide.</translation>
    </message>
    <message>
      <source>{path} is missing its images {names}.</source>
      <translation>Il manque à {path} ses images {names}.</translation>
    </message>
    <message>
      <source>{path} is more than one scene.</source>
      <translation>{path} représente plus d'une scène.</translation>
    </message>
    <message>
      <source>{path} is named like a Copernicus Browser export, in which {full} is reflectance 1.</source>
      <translation>{path} est nommé comme un export de Copernicus Browser, où {full} vaut une réflectance de 1.</translation>
    </message>
    <message>
      <source>{path} is not a usable model card ({reason}).</source>
      <translation>{path} n'est pas une fiche de modèle utilisable ({reason}).</translation>
    </message>
    <message>
      <source>{path} is not a whole zip file ({reason}).</source>
      <translation>{path} n'est pas un fichier zip complet ({reason}).</translation>
    </message>
    <message>
      <source>{path} is not georeferenced, so neither is the output.</source>
      <translation>{path} n'est pas géoréférencé : la sortie ne l'est donc pas non plus.</translation>
    </message>
    <message>
      <source>{path} is not readable XML ({reason}).</source>
      <translation>{path} n'est pas un XML lisible ({reason}).</translation>
    </message>
    <message>
      <source>{path} is taken as reflectance from 0 to 1.</source>
      <translation>{path} est pris pour des réflectances de 0 à 1.</translation>
    </message>
    <message>
      <source>{path} may not be read.</source>
      <translation>La lecture de {path} n'est pas autorisée.</translation>
    </message>
    <message>
      <source>{path} names a file outside the product: {name}.</source>
      <translation>{path} désigne un fichier hors du produit : {name}.</translation>
    </message>
    <message>
      <source>{path} needs at least {needed}, but its disk has only {free} of free space.</source>
      <translation>{path} demande au moins {needed}, mais son disque n'a que {free} de libre.</translation>
    </message>
    <message>
      <source>{path} refers to {missing}, which is missing.</source>
      <translation>{path} fait référence à {missing}, qui est absent.</translation>
    </message>
    <message>
      <source>{path} was enlarged {factor} times by repeating pixels, which is undone first.</source>
      <translation>{path} a été agrandi {factor} fois par répétition de pixels, ce qui est d'abord annulé.</translation>
    </message>
    <message>
      <source>{subject} has more than {most} {unit}, which is Subpixel's limit.</source>
      <translation>{subject} a plus de {most} {unit}, ce qui est la limite de Subpixel.</translation>
    </message>
    <message>
      <source>{width} x {height} pixels, about {size}</source>
      <translation>{width} x {height} pixels, environ {size}</translation>
    </message>
  </context>
</TS>
